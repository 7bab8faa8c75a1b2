//! Merged quads against `block-mesh`'s visible faces, and what culling leaves of them.

use std::collections::BTreeSet;

use block_mesh::ndshape::{ConstShape, ConstShape3u32};
use block_mesh::{RIGHT_HANDED_Y_UP_CONFIG, UnitQuadBuffer, Voxel, VoxelVisibility};
use glam::ivec3;
use tilewood_world::voxels::{Chunk, Look};

use super::*;

/// A chunk and the blocks round it.
type Padded = ConstShape3u32<18, 258, 18>;
/// A block, a normal and an id.
type Face = ([i32; 3], [i32; 3], BlockId);

struct Cube(VoxelVisibility);

impl Voxel for Cube {
    fn get_visibility(&self) -> VoxelVisibility {
        self.0
    }
}

impl Stage {
    fn is_cube(&self, id: BlockId) -> bool {
        let look = self.0.mode.world.blocks().get(id).look();
        matches!(look, Look::Solid | Look::Leaves | Look::Clear | Look::Liquid)
    }

    /// `block-mesh` hides the face between any two translucent blocks, where the thesis hides it only
    /// between two of a kind. So it meshes each kind in turn, with the others as air.
    fn visible_faces(&mut self, chunk: Chunk) -> BTreeSet<Face> {
        let least = chunk.corner() - 1;
        let land = self.read(area(least.with_y(0), [18, 256, 18]));
        let place = |index| least + UVec3::from(Padded::delinearize(index)).as_ivec3();
        let ids: Vec<_> =
            (0..Padded::SIZE).map(|index| land.block(place(index)).unwrap_or_default()).collect();
        let is_solid = |id| self.0.mode.world.blocks().get(id).look() == Look::Solid;

        let mut faces = BTreeSet::new();
        let translucent = ids.iter().copied().filter(|&id| self.is_cube(id) && !is_solid(id));
        for kind in translucent.map(Some).chain([None]).collect::<BTreeSet<_>>() {
            let cube = |&id: &BlockId| match (is_solid(id), Some(id) == kind) {
                (true, _) => Cube(VoxelVisibility::Opaque),
                (_, true) => Cube(VoxelVisibility::Translucent),
                _ => Cube(VoxelVisibility::Empty),
            };
            let (cubes, sides) =
                (ids.iter().map(cube).collect::<Vec<_>>(), RIGHT_HANDED_Y_UP_CONFIG.faces);
            let mut found = UnitQuadBuffer::new();
            block_mesh::visible_block_faces(
                &cubes,
                &Padded {},
                [0; 3],
                [17, 257, 17],
                &sides,
                &mut found,
            );
            for (group, side) in found.groups.iter().zip(sides) {
                faces.extend(group.iter().map(|quad| Padded::linearize(quad.minimum)).map(
                    |index| {
                        (
                            place(index).to_array(),
                            side.signed_normal().to_array(),
                            ids[index as usize],
                        )
                    },
                ));
            }
        }
        faces
    }

    #[track_caller]
    fn assert_mesh_is_exact(&mut self, chunk: Chunk) {
        let mut covered = BTreeSet::new();
        for quad in self.0.quads(chunk).unwrap().into_iter().filter(|quad| self.is_cube(quad.block))
        {
            for at in area(quad.low, quad.size).blocks() {
                assert!(
                    covered.insert((at.to_array(), quad.normal.to_array(), quad.block)),
                    "{at} twice"
                );
            }
        }
        let visible = self.visible_faces(chunk);
        assert!(visible.len() > 500);
        assert_eq!(covered.symmetric_difference(&visible).next(), None);
    }

    fn triangles(&mut self) -> u32 {
        self.0.settle().and_then(|()| self.0.statistics()).unwrap().drawn_triangles()
    }
}

#[test]
fn merged_quads_cover_exactly_the_visible_faces_after_random_edits() {
    const KINDS: [&str; 9] =
        ["air", "air", "stone", "dirt", "water", "glass", "leaves", "tuft", "cactus"];
    let mut stage = Stage::empty(setup(), 2);
    for (seed, corner) in [(3, ivec3(0, 0, 0)), (4, ivec3(FAR, 216, -FAR))] {
        let (mut dice, bounds) = (Dice(seed), area(corner - ivec3(20, 0, 20), [40, 40, 40]));
        stage.look(corner, 0.0, 0.0);
        // Pages are freed and dealt again in each round.
        for longest in [30, 6, 2] {
            for _ in 0..150 {
                stage.fill(dice.box_in(bounds, longest), dice.pick(&KINDS));
            }
            area(corner - ivec3(1, 0, 1), [2; 3])
                .chunks(0)
                .for_each(|chunk| stage.assert_mesh_is_exact(chunk));
        }
    }
}

#[test]
fn generated_land_and_a_chequerboard_are_meshed_exactly() {
    let mut stage = Stage::generated(7, view(1));
    stage.look([0, 90, 0], 0.0, 0.0);
    Chunk::default().around(1).for_each(|chunk| stage.assert_mesh_is_exact(chunk));

    // The most faces that a chunk can have.
    let mut worst = Cuboid::filled(area([0; 3], [16, 256, 16]), stage.id("glass"));
    for at in worst.area().blocks().filter(|at| at.element_sum() % 2 == 0) {
        worst.set(at, stage.id("leaves"));
    }
    stage.0.write(&worst).unwrap();
    stage.assert_mesh_is_exact(Chunk::default());
}

#[test]
fn meshes_stay_exact_when_the_pool_is_resized_or_a_node_was_off() {
    let mut stage = Stage::generated(7, view(1));
    stage.look([0, 90, 0], 0.0, 0.0).0.draw().unwrap();
    let larger = content::edited("graphs/voxels/state.ron", "(4096 + ", "(5120 + ");
    stage.0.reload(larger.clone()).unwrap();
    stage.0.settle().unwrap();
    Chunk::default().around(1).for_each(|chunk| stage.assert_mesh_is_exact(chunk));

    let mut without = larger.clone();
    without.options.disabled.push("mesh_emit_fine".into());
    stage.0.reconfigure(without, view(1)).unwrap();
    stage.fill(area([2, 30, 2], [9; 3]), "glass").picture();
    stage.0.reconfigure(larger, view(1)).unwrap();
    stage.0.settle().unwrap();
    stage.assert_mesh_is_exact(Chunk::default());
}

#[test]
fn a_cube_in_one_section_is_six_quads() {
    let reports = Stage::empty(setup(), 1).play(
        r#"Fill(box: (2, 18, 2, 10, 10, 10), block: "stone"), Eye(at: (7, 23, 28), yaw: 0, pitch: 0), Stats"#,
    );
    assert!(
        matches!(reports[..], [Report::Stats { faces: 600, quads: 6, drawn_triangles: 2, .. }]),
        "{reports:?}"
    );
}

#[test]
fn sealed_caves_are_not_drawn_and_an_opened_one_shows_in_the_next_frame() {
    let mut stage = Stage::empty(setup(), 3);
    let rock = area([-24, 0, -48], [48, 48, 40]);
    let solid = stage.fill(rock, "stone").look([0, 24, 20], 0.0, 0.0).triangles();
    let mut dice = Dice(5);
    for _ in 0..200 {
        stage.fill(dice.box_in(area(rock.low() + 4, rock.size() - 8), 4), "air");
    }
    stage.fill(area([-3, 21, -20], [7; 3]), "air").fill(area([0, 24, -20], [1; 3]), "red_lamp");
    assert_eq!(stage.triangles(), solid);

    // Culling by the last frame must give what no culling by depth gives, at once.
    let opened = stage.fill(area([-2, 22, -13], [5; 3]), "air").picture();
    let [red, green, ..] = pictures::middle_of(&opened);
    assert!(red > 200 && green < 200, "the lamp does not show: {red}, {green}");
    let triangles = stage.triangles();
    stage.0.reconfigure(setup_without(&["cull_hidden"]), view(3)).unwrap();
    assert!(stage.triangles() > 4 * triangles);
    assert_eq!(pictures::share_unlike(&stage.picture(), &opened, 0), 0.0);
}

#[test]
fn culling_by_depth_changes_no_picture_of_a_forest_in_flight() {
    let viewport = view(5).detailed_to(2);
    let mut stages = [setup(), setup_without(&["cull_hidden"])]
        .map(|setup| Stage::open(setup, Origin::unsaved(Voxels::new_world(7, false)), viewport));
    for step in [
        "Wind(1.0), Above(at: (0, 0), height: 12.0)",
        "Fly(speed: 3.0, ticks: 2)",
        "Above(at: (0, 0), height: 3.0, yaw: 70.0)",
    ] {
        let [culled, whole] = stages.each_mut().map(|stage| {
            stage.play(step);
            stage.picture()
        });
        // Where quads overlap by a hundredth of a pixel, the order of drawing may show.
        let unlike = pictures::share_unlike(&culled, &whole, 8);
        assert!(unlike < 0.002, "{unlike} of the pixels differ after {step}");
    }
    assert!(stages[0].triangles() < stages[1].triangles() / 2);
}
