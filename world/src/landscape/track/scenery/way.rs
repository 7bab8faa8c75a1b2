//! The models of the permanent way: ballast, sleepers, rails, and the overhead line.

use glam::vec3;

use super::mesh::{Mesh, Paint, row, symmetric};

/// The length of a model of the way, of an arch and of a tunnel's ring.
pub(super) const SPAN: f32 = 16.0;
pub(super) const SLEEPERS_IN_SPAN: u32 = 25;
/// From the middle of the track to that of a rail, at standard gauge.
pub(super) const RAIL_OFFSET: f32 = 0.753;
/// Heights above the bed.
pub(super) const RAIL_TOP: f32 = 0.52;
pub(super) const WIRE_HEIGHT: f32 = 5.9;
const BALLAST_TOP: f32 = 0.3;
const SLEEPER_TOP: f32 = 0.36;

/// Ballast alone, with sleepers and rails painted on it.
pub(super) fn ballast(parts: u32) -> Mesh {
    let mut mesh = Mesh::new(SPAN);
    mesh.sweep(Paint::Ballast, &symmetric(&[[1.65, BALLAST_TOP], [2.85, -0.3]]), parts);
    mesh
}

/// With solid rails, and the wire.
pub(super) fn railed(parts: u32) -> Mesh {
    let mut mesh = ballast(parts);
    let rail = symmetric(&[[0.036, RAIL_TOP], [0.04, BALLAST_TOP]]);
    let rail: Vec<_> = rail.iter().map(|&[z, y]| [z + RAIL_OFFSET, y]).collect();
    mesh.both_sides(|mesh| mesh.sweep(Paint::Rail, &rail, parts));
    let wire = (0..=parts).map(|part| vec3(SPAN * part as f32 / parts as f32, WIRE_HEIGHT, 0.0));
    mesh.rod(Paint::Wire, 0.009, &wire.collect::<Vec<_>>());
    mesh
}

/// With solid sleepers too.
pub(super) fn sleepered() -> Mesh {
    let mut mesh = railed(8);
    for index in 0..SLEEPERS_IN_SPAN {
        let x = SPAN * (index as f32 + 0.5) / SLEEPERS_IN_SPAN as f32;
        let edge = |x, y| row(x, &[[-1.25, y], [1.25, y]]);
        let sides = [(-0.14, BALLAST_TOP), (-0.12, SLEEPER_TOP)];
        let sides = sides.into_iter().chain(sides.map(|(by, y)| (-by, y)).into_iter().rev());
        mesh.loft(Paint::Sleeper, &sides.map(|(by, y)| edge(x + by, y)).collect::<Vec<_>>());
    }
    mesh
}

/// A mast on the left at the span's start, with the arm that holds the wire.
pub(super) fn mast() -> Mesh {
    const SIDE: f32 = -2.75;
    let mut mesh = Mesh::new(SPAN);
    mesh.block(Paint::Coping, [-0.28, -1.0, SIDE - 0.28], [0.28, 0.35, SIDE + 0.28]);
    mesh.block(Paint::Steel, [-0.09, 0.35, SIDE - 0.09], [0.09, 7.5, SIDE + 0.09]);
    let (tip, wire) = (vec3(0.0, 6.9, 0.15), vec3(0.0, WIRE_HEIGHT, 0.0));
    mesh.rod(Paint::Steel, 0.04, &[vec3(0.0, 5.6, SIDE), tip]);
    mesh.rod(Paint::Steel, 0.025, &[vec3(0.0, 7.2, SIDE), tip]);
    mesh.rod(Paint::Steel, 0.025, &[vec3(0.0, 6.2, -1.4), wire]);
    mesh
}
