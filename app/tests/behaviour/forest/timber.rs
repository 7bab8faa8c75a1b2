//! Loose solids, which drop and float as whole pieces.

use glam::{IVec2, ivec2};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;

const TIMBER: &str = "fallen_oak";

fn workshop() -> Stage {
    let mut setup = setup_without_plants();
    setup.options.disabled.push("transform".into());
    Stage::empty(setup)
}

fn timber_in(stage: &mut Stage, area: TileRect) -> Region {
    stage.find(area, TIMBER).into_iter().collect()
}

fn moved(piece: &Region, by: IVec2) -> Region {
    piece.iter().map(|tile| TilePos(tile.0 + by)).collect()
}

#[test]
fn a_random_piece_drops_whole_until_any_of_it_rests_on_something() {
    let bars = prop::collection::vec((-20..20, 0..20, 1..30_u32, 1..12_u32), 1..5);
    let posts = prop::collection::vec((-25..50, 1..25_u32), 0..4);
    let (mut stage, mut runner) = (workshop(), TestRunner::deterministic());
    // The world texture wraps in the middle of it.
    let area = rect(-40, -45, 120, 90);
    for _ in 0..12 {
        let (bars, posts) = (&bars, &posts).new_tree(&mut runner).unwrap().current();
        stage.room(area, "stone");
        for &(x, height) in &posts {
            stage.fill(rect(x, -45, 1, height), "stone");
        }
        // A spine and a rail join the bars.
        for &(x, y, width, height) in &bars {
            stage.fill(rect(x, y, width, height), TIMBER).fill(rect(x, y, 1, 21), TIMBER);
        }
        let piece = timber_in(stage.fill(rect(-20, 20, 40, 1), TIMBER), area);
        let stone = Region::from_iter(stage.find(area.grow(1), "stone"));
        let drop = (0..).find(|drop| !moved(&piece, ivec2(0, -drop - 1)).is_disjoint(&stone));
        let expected = moved(&piece, ivec2(0, -drop.unwrap()));
        assert!(timber_in(stage.run(70), area) == expected, "{bars:?} over {posts:?}");
    }
}

#[test]
fn a_trunk_rises_in_a_flood_floats_by_its_density_and_comes_to_rest_with_no_water_lost() {
    let (mut stage, tank) = (workshop(), rect(-40, 0, 80, 70));
    stage.room(tank, "glass").fill(rect(-40, 0, 80, 30), "water");
    let trunk = timber_in(stage.fill(rect(-20, 0, 40, 10), TIMBER), tank);
    let floating = timber_in(stage.run(900), tank);
    let rise = floating.iter().map(|tile| tile.0.y).min().unwrap();
    assert!(floating == moved(&trunk, ivec2(0, rise)));
    let water = stage.find(tank, "water");
    let level = water.iter().filter(|tile| tile.0.x.abs() > 20).count() as f32 / 39.0;
    let draught = (level - rise as f32) / 10.0;
    assert!(water.len() == 2000 && (0.5..=0.75).contains(&draught), "{draught} of it is under");
    assert!(timber_in(stage.run(100), tank) == floating);

    // Without the water it drops again.
    for side in [rect(-40, 0, 80, rise as u32), rect(-40, 0, 20, 40), rect(20, 0, 20, 40)] {
        stage.fill(side, "air");
    }
    assert!(timber_in(stage.run(60), tank) == trunk);
}

#[test]
fn what_is_cut_off_a_trunk_drops_and_the_rest_stays_until_it_rots() {
    let (mut stage, area) = (Stage::empty(setup_without_plants()), rect(-40, 0, 80, 40));
    stage.room(area, "stone").fill(rect(-20, 0, 4, 20), "stone").fill(rect(-20, 20, 50, 5), TIMBER);
    assert_eq!(stage.run(10).blocks(rect(-20, 20, 50, 5), "air"), 0);
    stage.fill(rect(10, 20, 1, 5), "air").run(30);
    assert_eq!(
        [rect(-20, 20, 30, 5), rect(11, 0, 19, 5)].map(|at| stage.blocks(at, "air")),
        [0; 2]
    );
    stage.play("Growth(300.0), Run(400)");
    assert!(stage.blocks(area, "rotten_wood") > 20);
    assert!(stage.run(1500).count(area).tags["wood"] < 50);
}
