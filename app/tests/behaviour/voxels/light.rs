//! Light against a flood fill on the CPU, and the faults that other games have had.

use std::collections::VecDeque;

use glam::ivec3;
use tilewood_world::voxels::{Blocks, HEIGHT};

use super::*;

/// Red, green, blue and daylight for each block of `land`, which reaches from the world's bottom to its top.
fn flood_fill(land: &Cuboid, blocks: &Blocks) -> Vec<[u8; 4]> {
    let bounds = land.area();
    let kinds: Vec<_> = land.ids().iter().map(|&id| blocks.get(id)).collect();
    let mut light: Vec<[u8; 4]> =
        kinds.iter().map(|kind| kind.glow()).map(|[r, g, b]| [r, g, b, 0]).collect();
    let layer = light.len() / HEIGHT as usize;
    for index in (0..light.len()).rev() {
        light[index][3] = light
            .get(index + layer)
            .map_or(15, |above| above[3])
            .saturating_sub(kinds[index].dims());
    }
    let mut open: VecDeque<IVec3> = bounds.blocks().collect();
    while let Some(at) = open.pop_front() {
        let here = light[bounds.index_of(at).unwrap()];
        for next in IVec3::AXES.into_iter().flat_map(|axis| [at + axis, at - axis]) {
            let Some(index) = bounds.index_of(next) else { continue };
            let reached = |channel: usize| here[channel].saturating_sub(1 + kinds[index].dims());
            let raised = std::array::from_fn(|channel| light[index][channel].max(reached(channel)));
            if std::mem::replace(&mut light[index], raised) != raised {
                open.push_back(next);
            }
        }
    }
    light
}

impl Stage {
    fn light(&mut self, piece: BlockBox) -> Vec<[u8; 4]> {
        let sample = self.0.read_light(piece).unwrap();
        let cells = piece.blocks().map(|at| sample.cell(at).unwrap());
        cells.map(|cell| [cell.lamp[0], cell.lamp[1], cell.lamp[2], cell.daylight]).collect()
    }

    /// Holds the light of 2×2 chunks round a corner against the flood fill's.
    #[track_caller]
    fn assert_light_is_exact(&mut self, corner: IVec3) {
        let piece = area(corner.with_y(0) - ivec3(16, 0, 16), [32, 256, 32]);
        let land = self.read(area(piece.low() - ivec3(14, 0, 14), [60, 256, 60]));
        let expected = flood_fill(&land, self.0.mode.world.blocks());
        for (at, found) in piece.blocks().zip(self.light(piece)) {
            assert_eq!(found, expected[land.area().index_of(at).unwrap()], "at {at}");
        }
    }
}

#[test]
fn light_equals_a_flood_fill_after_random_edits() {
    const KINDS: [&str; 9] =
        ["air", "air", "air", "stone", "stone", "water", "glass", "leaves", "air"];
    let mut stage = Stage::empty(setup(), 2);
    for (seed, corner) in [(1, ivec3(0, 0, 0)), (2, ivec3(-FAR, 224, FAR))] {
        let (mut dice, bounds) = (Dice(seed), area(corner - ivec3(24, 0, 24), [48, 32, 48]));
        stage.look(corner, 0.0, 0.0).fill(bounds, "stone");
        for round in 0..3 {
            for _ in 0..40 {
                stage.fill(dice.box_in(bounds, if round == 0 { 20 } else { 9 }), dice.pick(&KINDS));
                stage.fill(dice.box_in(bounds, 1), dice.pick(&["lamp", "red_lamp", "blue_lamp"]));
                // Some edits are lit at once, and some gather.
                if dice.below(8) == 0 {
                    stage.light(area(corner, [1; 3]));
                }
            }
            stage.assert_light_is_exact(corner);
        }
    }
}

#[test]
fn generated_land_is_lit_exactly_in_any_order_of_loading() {
    let piece = area([-16, 0, -16], [32, 256, 32]);
    let mut stage = Stage::generated(7, view(2));
    stage.look([0, 90, 0], 0.0, 0.0).assert_light_is_exact(IVec3::ZERO);
    let first = (stage.read(piece), stage.light(piece));

    // Arriving from one side, and being lit and drawn on the way, ends in the same.
    let mut other = Stage::generated(7, view(2));
    for x in [90, 60, 40, 20, 0] {
        other.look([x, 90, -x / 2], 0.0, 0.0).0.draw().unwrap();
    }
    assert!((other.read(piece), other.light(piece)) == first);
}

#[test]
fn light_turns_every_corner_of_a_winding_tunnel() {
    let mut stage = Stage::empty(setup(), 1);
    stage.fill(area([-16, 0, -16], [32, 32, 32]), "stone");
    // It turns at each step, and winds about the corner where eight sections meet.
    let steps = [IVec3::Z, IVec3::Y, IVec3::X];
    let tunnel: Vec<IVec3> =
        (0..16).map(|n| ivec3(-3, 13, -3) + steps.iter().cycle().take(n).sum::<IVec3>()).collect();
    for &at in &tunnel {
        stage.fill(area(at, [1; 3]), "air");
    }
    stage.fill(area(tunnel[0], [1; 3]), "red_lamp");
    for (distance, at) in (0..).zip(tunnel) {
        let report = stage.play(&format!("Light({}, {}, {})", at.x, at.y, at.z));
        assert_eq!(report, [Report::Light { lamp: [15 - distance, 0, 0], daylight: 0 }]);
    }
}

/// Light that outlives its source at a border was reported in Luanti.
#[test]
fn taking_a_lamp_from_a_chunks_border_restores_all_light() {
    let mut stage = Stage::empty(setup(), 2);
    let (room, lamp) = (area([-20, 10, -20], [40, 6, 40]), area([-1, 12, 0], [1; 3]));
    stage.look([0, 12, 5], 0.0, 0.0).room(room, "stone").fill(area([9, 16, 9], [2, 1, 2]), "air");
    let before = stage.light(room);
    assert!(stage.fill(lamp, "lamp").light(room) != before);
    // Meanwhile its chunks leave the GPU, and only some of them come back before it is taken.
    stage.look([400, 12, 0], 0.0, 0.0).fill(lamp, "air").look([0, 12, 5], 0.0, 0.0);
    assert!(stage.light(room) == before);
}

/// Smooth light that ignores the diagonal chunk was reported in Luanti.
#[test]
fn a_lamp_looks_the_same_at_a_chunks_corner_and_at_the_worlds_edge() {
    let mut stage = Stage::empty(setup(), 2);
    let pictures = [ivec3(8, 20, 8), ivec3(64, 20, 64), ivec3(FAR, 20, -FAR)].map(|lamp| {
        stage
            .room(area(lamp - ivec3(5, 0, 5), [11, 5, 11]), "stone")
            .fill(area(lamp, [1; 3]), "lantern");
        stage.look(lamp + ivec3(2, 3, 4), -25.0, -35.0).picture()
    });
    for other in &pictures[1..] {
        let unlike = pictures::share_unlike(&pictures[0], other, 12);
        assert!(unlike < 0.005, "{unlike} of the pixels differ");
    }
}

#[test]
fn no_light_shows_between_blocks_that_share_only_an_edge() {
    let mut stage = Stage::empty(setup_without(&["fog"]), 1);
    stage.room(area([0, 10, 0], [9, 3, 9]), "snow");
    for step in 0..9 {
        stage.fill(area([step, 10, 8 - step], [1, 3, 1]), "snow");
    }
    let dark = stage.look([1, 11, 1], 135.0, -10.0).picture();
    assert!(stage.fill(area([5, 10, 5], [1; 3]), "lamp").picture().pixels == dark.pixels);
    assert!(stage.fill(area([0, 10, 0], [1; 3]), "lamp").picture().pixels != dark.pixels);
}
