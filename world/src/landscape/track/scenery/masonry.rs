//! The models of viaducts and tunnels.

use glam::vec3;

use super::mesh::{Mesh, Paint, Section, arch, reversed, row, symmetric};
use super::way::SPAN;

/// What lies this far under the bed is a pier's foot, and is drawn down to the ground.
pub(super) const FOOT: f32 = 9.0;
/// An arch's radius, and how far under the bed its centre is.
pub(super) const ARCH: [f32; 2] = [6.9, 8.3];
/// A tunnel's radius, and how far over the bed its centre is.
pub(super) const BORE: [f32; 2] = [2.8, 3.9];
/// A portal's gallery reaches this far in, to hide the edge of the hole in the ground.
pub(super) const GALLERY: f32 = 12.0;
const HALF_DECK: f32 = 2.95;

/// One arch of a viaduct in `parts`, between the middles of two piers.
fn arch_and_piers(parts: u32) -> Mesh {
    let ([radius, centre], mut mesh) = (ARCH, Mesh::new(SPAN));
    let mut opening = vec![[-radius, -FOOT]];
    opening.extend(arch(radius, -centre, parts));
    opening.push([radius, -FOOT]);
    let side = |z: f32| opening.iter().map(move |&[x, y]| vec3(SPAN / 2.0 + x, y, z));
    mesh.loft(Paint::Masonry, &[side(-HALF_DECK).collect(), side(HALF_DECK).collect()]);
    mesh.both_sides(|mesh| {
        // The wall hangs from the deck: over half a pier, over the opening, and over the other.
        let mut hem: Vec<_> = side(HALF_DECK).collect();
        hem.insert(0, vec3(0.0, -FOOT, HALF_DECK));
        hem.push(vec3(SPAN, -FOOT, HALF_DECK));
        let top = hem.iter().map(|point| point.with_y(0.0)).collect();
        mesh.loft(Paint::Voussoir, &[hem, top]);
    });
    mesh
}

/// The same with its deck and parapets.
pub(super) fn viaduct(parts: u32, deck_parts: u32) -> Mesh {
    let mut mesh = arch_and_piers(parts);
    let parapet = [[2.6, -0.3], [2.6, 0.85], [3.15, 0.85], [3.15, -0.25], [HALF_DECK, -0.3]];
    mesh.both_sides(|mesh| {
        mesh.sweep(Paint::Coping, &parapet, deck_parts);
        mesh.both_ends(|mesh| mesh.cap(Paint::Coping, &row(SPAN, &parapet[..4])));
    });
    mesh
}

/// The same with a plain top, for the distance.
pub(super) fn distant_viaduct() -> Mesh {
    let mut mesh = arch_and_piers(4);
    mesh.sweep(Paint::Coping, &symmetric(&[[HALF_DECK, 0.0]]), 1);
    mesh
}

/// A tunnel's opening, from its left foot over to its right.
fn bore() -> Vec<Section> {
    let [radius, centre] = BORE;
    [vec![[-radius, -0.3]], arch(radius, centre, 9), vec![[radius, -0.3]]].concat()
}

/// The inside of a tunnel.
pub(super) fn lining() -> Mesh {
    let mut mesh = Mesh::new(SPAN);
    mesh.sweep(Paint::Lining, &reversed(&bore()), 4);
    mesh
}

/// Shuts a tunnel where it is too far off to be drawn.
pub(super) fn darkness() -> Mesh {
    let mut mesh = Mesh::new(SPAN);
    mesh.both_ends(|mesh| mesh.cap(Paint::Darkness, &row(0.0, &bore())));
    mesh
}

/// A tunnel's mouth, facing back along x. Distant ground has no hole, so it is `shut` there.
pub(super) fn portal(is_shut: bool) -> Mesh {
    const FACE: f32 = -0.6;
    const HALF: f32 = 5.2;
    const TOP: f32 = 8.7;
    let (bore, mut mesh) = (bore(), Mesh::new(GALLERY));
    let mouth = row(FACE, &bore);
    let mut hem = mouth.clone();
    hem.insert(0, vec3(FACE, -0.3, -HALF));
    hem.push(vec3(FACE, -0.3, HALF));
    let top = hem.iter().map(|point| point.with_y(TOP)).collect();
    mesh.loft(Paint::Voussoir, &[hem, top]);
    mesh.loft(Paint::Coping, &[row(0.0, &bore), mouth]);
    let gallery = symmetric(&[[HALF, TOP], [HALF, -6.0]]);
    mesh.loft(Paint::Masonry, &[FACE, 4.0, 8.0, GALLERY].map(|x| row(x, &gallery)));
    mesh.cap(Paint::Masonry, &row(GALLERY, &symmetric(&[[HALF, TOP], [HALF, 7.0]])));

    let (front, back) = (FACE - 0.35, 0.6);
    mesh.block(Paint::Coping, [front, TOP, -5.5], [back, TOP + 0.6, 5.5]);
    mesh.loft(Paint::Coping, &[back, front].map(|x| row(x, &symmetric(&[[5.5, TOP]]))));
    mesh.both_sides(|mesh| {
        mesh.block(Paint::Coping, [FACE - 0.25, -1.0, HALF - 0.9], [0.5, TOP, HALF + 0.1]);
        // A wing wall holds the cutting's side.
        let wing = |x, z: f32, y| row(x, &[[z, -6.0], [z, y], [z + 0.8, y], [z + 0.8, -6.0]]);
        mesh.hull(Paint::Masonry, &[wing(-6.5, 8.5, 1.6), wing(0.0, HALF - 0.3, 7.6)]);
    });
    if is_shut {
        mesh.cap(Paint::Darkness, &reversed(&row(0.0, &bore)));
    }
    mesh
}
