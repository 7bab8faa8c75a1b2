//! How powders, liquids and gases move.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use tilewood_world::{MaterialId, Motion};

use super::shaders::edited;
use super::*;

fn without_reactions() -> Setup {
    let mut setup = setup_without_plants();
    setup
        .options
        .disabled
        .extend(["fire", "transform", "continuity", "wake_reactions", "soil"].map(String::from));
    setup
}

fn mean_height(tiles: &[TilePos]) -> f64 {
    tiles.iter().map(|tile| f64::from(tile.0.y)).sum::<f64>() / tiles.len() as f64
}

#[test]
fn a_sealed_box_keeps_its_water_and_steam_for_5000_ticks() {
    let (mut stage, inside) = (Stage::empty(setup()), rect(-30, -20, 60, 50));
    stage
        .room(inside, "stone")
        .fill(rect(-30, -20, 60, 6), "lava")
        .fill(rect(-15, 5, 30, 20), "water");
    let mut most_steam = 0;
    for _ in 0..25 {
        let blocks = stage.run(200).count(inside.grow(20)).blocks;
        let [water, steam] = ["water", "steam"].map(|name| blocks.get(name).copied().unwrap_or(0));
        assert_eq!(water + steam, 600, "{blocks:?}");
        most_steam = most_steam.max(steam);
    }
    assert!(most_steam > 20, "the water never boiled");
    assert!(stage.blocks(inside, "steam") < most_steam / 4, "the steam never condensed");
}

#[test]
fn every_material_is_conserved_for_10000_ticks_across_borders_and_the_wrap() {
    // The origin is where four chunks meet, and the corner of the world texture.
    let (mut stage, inside) = (Stage::empty(without_reactions()), rect(-24, -24, 48, 48));
    let materials = stage.0.mode.world.content().materials();
    let loose = materials
        .iter()
        .filter(|&(id, material)| id != MaterialId::AIR && material.motion() != Motion::Solid);
    let names: Vec<String> =
        loose.map(|(_, material)| material.name().into()).chain(["stone".into()]).collect();
    let blobs = prop::collection::vec(
        (prop::sample::select(names), -24..18, -24..18, 1..7_u32, 1..7_u32),
        60,
    );
    let mut runner = TestRunner::deterministic();
    for ticks in [10_000, 300, 300, 300, 300, 300] {
        stage.room(inside, "stone");
        for (name, x, y, width, height) in blobs.new_tree(&mut runner).unwrap().current() {
            stage.fill(rect(x, y, width, height), &name);
        }
        let before = stage.count(inside.grow(8));
        let after = stage.run(ticks).count(inside.grow(8));
        assert_ne!(before.hash, after.hash);
        assert_eq!(before.blocks, after.blocks);
    }
}

#[test]
fn poured_in_the_middle_the_two_halves_agree() {
    let mut stage = Stage::empty(without_reactions());
    for (material, ticks, pours) in [("water", 130, 60), ("sand", 130, 24), ("steam", 170, 60)] {
        let mut halves = [0.0, 0.0];
        // Chance depends on place and tick, so each pour is as good as another seed.
        for _ in 0..pours / 12 {
            let middles: Vec<(i32, i32)> =
                (0..12).map(|index| (index % 4 * 131 - 200, index / 4 * 61 - 100)).collect();
            for &(x, y) in &middles {
                stage
                    .room(rect(x - 60, y, 120, 44), "stone")
                    .fill(rect(x - 12, y + 10, 24, 24), material);
            }
            let tiles = stage.run(ticks).find(rect(-300, -110, 600, 200), material);
            for (x, y) in middles {
                for (half, left) in halves.iter_mut().zip([x - 60, x]) {
                    *half +=
                        tiles.iter().filter(|&&tile| rect(left, y, 60, 44).contains(tile)).count()
                            as f64;
                }
            }
        }
        assert!((halves[0] / halves[1] - 1.0).abs() < 0.02, "{material}: {halves:?}");
    }
}

#[test]
fn water_poured_at_one_end_of_a_wide_basin_levels_out() {
    let (mut stage, basin) = (Stage::empty(setup_without_plants()), rect(-100, 0, 200, 80));
    let water = stage
        .room(basin, "stone")
        .fill(rect(-100, 20, 40, 52), "water")
        .run(4000)
        .find(basin, "water");
    let depths: Vec<usize> =
        (-100..100).map(|x| water.iter().filter(|tile| tile.0.x == x).count()).collect();
    assert_eq!(water.len(), 2080);
    assert!(depths.iter().all(|depth| (10..=11).contains(depth)), "{depths:?}");
}

#[test]
fn nothing_passes_a_thin_wall_straight_or_diagonal() {
    let mut stage = Stage::empty(setup_without_plants());
    let materials = ["water", "acid", "sand", "steam", "mercury"];
    let middle_of = |index: usize| index as i32 * 70 - 150;
    for (index, material) in materials.into_iter().enumerate() {
        for (step, side) in (-24..=24_i32).flat_map(|step| [(step, -1), (step, 1)]) {
            stage.fill(rect(middle_of(index) + step, side * (24 - step.abs()), 1, 1), "glass");
        }
        stage
            .fill(rect(middle_of(index) - 10, -8, 20, 20), material)
            .room(rect(middle_of(index), 60, 20, 40), "glass")
            .fill(rect(middle_of(index), 70, 20, 10), material);
    }
    stage.run(800);
    for (index, material) in materials.into_iter().enumerate() {
        let mut tiles = stage.find(rect(middle_of(index) - 30, -30, 60, 140), material);
        tiles.extend(if material == "steam" {
            stage.find(rect(middle_of(index) - 30, -30, 60, 140), "water")
        } else {
            Vec::new()
        });
        let is_inside = |tile: &&TilePos| {
            (tile.0.x - middle_of(index)).abs() + tile.0.y.abs() < 24
                || rect(middle_of(index), 60, 20, 40).contains(**tile)
        };
        assert_eq!(tiles.iter().filter(is_inside).count(), 600, "{material}");
    }
}

#[test]
fn things_sort_themselves_by_density() {
    let (mut stage, jar) = (Stage::empty(without_reactions()), rect(0, 0, 20, 50));
    let layers = ["methane", "oil", "water", "sand"];
    stage.room(jar, "glass");
    for (index, material) in layers.into_iter().enumerate() {
        stage.fill(rect(0, index as i32 * 10, 20, 10), material);
    }
    stage.run(1500);
    let heights = layers.map(|material| mean_height(&stage.find(jar, material)));
    assert!(heights.windows(2).all(|pair| pair[0] > pair[1] + 8.0), "{heights:?}");
}

#[test]
fn falling_things_speed_up_and_splash() {
    let (mut stage, shaft) = (Stage::empty(without_reactions()), rect(-100, -100, 200, 200));
    stage.fill(rect(-100, -101, 200, 1), "stone");
    (-20..20).for_each(|x| _ = stage.fill(rect(4 * x, 0, 1, 1), "water"));
    let heights = [8, 32, 8].map(|ticks| mean_height(&stage.run(ticks).find(shaft, "water")));
    assert!(heights[1] - heights[2] > -1.4 * heights[0], "{heights:?}");

    for (material, least_rise) in [("water", 2), ("acid", 4)] {
        stage
            .fill(shaft, "air")
            .fill(rect(-100, -101, 200, 1), "glass")
            .fill(rect(-60, -60, 120, 1), material)
            .run(46);
        // By now all of it has landed once.
        let highest_leap = |_| stage.run(3).find(shaft, material).last().unwrap().0.y + 100;
        let highest = (0..12).map(highest_leap).max().unwrap();
        assert!((least_rise..25).contains(&highest), "{material} leapt {highest} tiles");
    }
}

/// The width at its foot of the heap that 600 grains of each powder come to rest in.
fn widths_of_heaps<const N: usize>(setup: Setup, powders: [&str; N]) -> [u32; N] {
    let (mut stage, all) = (Stage::empty(setup), rect(-300, 0, 600, 100));
    stage.fill(rect(-300, -1, 600, 1), "stone");
    for (middle, powder) in (-200..).step_by(100).zip(powders) {
        stage.fill(rect(middle - 6, 10, 12, 50), powder);
    }
    let at_rest = stage.run(2000).count(all).hash;
    assert_eq!(stage.run(50).count(all).hash, at_rest);
    powders.map(|powder| stage.blocks(rect(-300, 0, 600, 1), powder))
}

#[test]
fn each_powder_heaps_up_to_its_own_slope_and_rests() {
    // At 45° a heap is 49 wide. Grip makes it steeper, and momentum flatter.
    let (steep, flat) = (38..=45, 53..=66);
    let powders = ["gravel", "snow", "sand", "gunpowder", "ash"];
    let verdicts = |widths: [u32; 5]| {
        let (gripping, rolling) = widths.split_at(2);
        [(gripping, &steep), (rolling, &flat)]
            .map(|(widths, range)| widths.iter().all(|width| range.contains(width)))
    };
    let widths = widths_of_heaps(without_reactions(), powders);
    assert_eq!(verdicts(widths), [true; 2], "{widths:?}");

    let field = "let material = materials[id_of(block)];";
    let alike = "var material = materials[id_of(block)]; material.grip = 0; material.momentum = 0;";
    let setup = edited(without_reactions(), "shaders/world/flow.wgsl", field, alike);
    let widths = widths_of_heaps(setup, powders);
    assert_eq!(verdicts(widths), [false; 2], "with no grip or momentum: {widths:?}");
}

#[test]
fn sleeping_changes_no_result() {
    let scene = r#"Camera(0, 0), Wind(0.6), Fill(rect: (-70, -50, 140, 3), block: "dirt"), Plant(species: "bush", at: (30, -47)),
        Fill(rect: (-40, -10, 20, 20), block: "sand"), Fill(rect: (-10, 0, 20, 20), block: "water"), Fill(rect: (25, -20, 10, 10), block: "lava"),
        Fill(rect: (-60, -47, 8, 8), block: "gunpowder"), Run(250), Fill(rect: (-30, -50, 9, 3), block: "air"), Run(150),
        Count(rect: (-200, -200, 400, 400))"#;
    let mut sleepless = Stage::empty(setup());
    for node in ["wake_reactions", "wake_fluids"] {
        assert!(sleepless.0.engine.executor.set_param(node, "sleepless_margin", &[160.0]));
    }
    assert_eq!(Stage::empty(setup()).play(scene), sleepless.play(scene));
}

#[test]
fn whatever_loses_its_support_moves_however_long_it_has_slept() {
    let mut stage = Stage::empty(setup_without_plants());
    // The lids and floors lie on the borders of blocks and of chunks.
    for (index, material) in ["sand", "water", "methane"].into_iter().enumerate() {
        stage
            .room(rect(index as i32 * 64, 0, 16, 16), "stone")
            .fill(rect(index as i32 * 64, 0, 16, 16), material);
    }
    stage.run(300).fill(rect(0, -1, 100, 1), "air").fill(rect(128, 16, 16, 1), "air").run(400);
    for (index, material) in ["sand", "water", "methane"].into_iter().enumerate() {
        assert_eq!(stage.blocks(rect(index as i32 * 64, 0, 16, 16), material), 0, "{material}");
    }
}

#[test]
fn liquid_waits_at_the_edge_of_the_loaded_area_and_flows_on_later() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.fill(rect(-250, -384, 1, 90), "stone").fill(rect(250, -384, 1, 90), "stone");
    stage.fill(rect(-5, -300, 10, 10), "water").run(300);
    assert!(!stage.0.is_loaded(rect(0, -385, 1, 1)));
    assert_eq!(stage.blocks(rect(-380, -384, 760, 64), "water"), 100);
    stage.play(r#"Camera(9000, 0), Camera(0, -400), Fill(rect: (-300, -500, 600, 99), block: "stone"), Fill(rect: (-299, -499, 598, 99), block: "air"), Run(300)"#);
    assert_eq!(stage.blocks(rect(-380, -499, 760, 10), "water"), 100);
}
