//! The leaf automaton.

use glam::{IVec2, ivec2};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use tilewood_vegetation::Species;

use super::*;

/// One clump on an unseen stalk.
const BUSH: &str = r#"Plant(species: "one bud", at: (0, 0))"#;
const BUD: TilePos = TilePos::new(0, 30);
const RADIUS: i32 = 12;

fn round_the_bud() -> TileRect {
    TileRect::spanning(BUD, BUD).grow(RADIUS + 2)
}

fn with_one_bud(graph: &str) -> Stage {
    let mut setup = Setup { graph: format!("graphs/{graph}"), ..setup_without(&["transform"]) };
    setup.options.disabled.push("strain".into());
    let mut stage = Stage::empty(setup);
    let axiom = format!("f({}) @({RADIUS})", BUD.0.y);
    stage.0.add_species(Species::from_grammar("one bud", &axiom, &[], 0.0, 0)).unwrap();
    stage.play(BUSH);
    stage
}

fn leaves(stage: &mut Stage) -> Region {
    stage.find_walls(round_the_bud().grow(20), "oak_leaves")
}

fn distance(tile: &TilePos) -> f32 {
    (tile.0 - BUD.0).as_vec2().length()
}

/// By brute force: the tiles within `steps` of the bud, round `walls`, with or without diagonals.
fn reachable(steps: u32, walls: &Region, has_diagonals: bool) -> Region {
    let is_open = |tile: IVec2| !walls.contains(&TilePos(tile));
    let ways: Vec<IVec2> = rect(-1, -1, 3, 3).tiles().map(|way| way.0).collect();
    (0..steps).fold(Region::from([BUD]), |reached, _| {
        let moves = reached.iter().flat_map(|from| ways.iter().map(|&way| (from.0, way)));
        let is_free = |&(from, way): &(IVec2, IVec2)| {
            let by_a_side = is_open(from + ivec2(way.x, 0)) || is_open(from + ivec2(0, way.y));
            is_open(from + way) && (way.x * way.y == 0 || has_diagonals && by_a_side)
        };
        moves.filter(is_free).map(|(from, way)| TilePos(from + way)).collect()
    })
}

#[test]
fn leaves_reach_as_far_as_their_power_round_random_walls_and_never_through_them() {
    // A start, a direction and a length.
    let walls = prop::collection::vec(((-9..9, -9..9), 0..4_usize, 6..22), 3);
    // The powers are those of the graphs, for this radius.
    for (graph, power) in [("default.ron", 19), ("thesis.ron", 13)] {
        let (mut stage, mut runner) = (with_one_bud(graph), TestRunner::deterministic());
        let (free, mut shut_out) = (leaves(stage.run(60)), 0);
        for _ in 0..6 {
            let lines = walls.new_tree(&mut runner).unwrap().current();
            let line = |&((x, y), way, length): &((i32, i32), usize, i32)| {
                let way = [IVec2::X, IVec2::Y, IVec2::ONE, ivec2(1, -1)][way];
                (0..length)
                    .map(move |step| TilePos(BUD.0 + ivec2(x, y) + way * (step - length / 2)))
            };
            let bricks: Region = lines.iter().flat_map(line).filter(|&tile| tile != BUD).collect();
            for &brick in &bricks {
                stage.fill(TileRect::spanning(brick, brick), "brick");
            }
            stage.0.engine.executor.set_param("leaf_spread", "withering", &[1.0]);
            let grown = leaves(stage.run(40));
            let [least, most] = [false, true].map(|slant| reachable(power - 1, &bricks, slant));
            assert!((&least & &free).is_subset(&grown), "{graph}: too few round {lines:?}");
            assert!(grown.is_subset(&most), "{graph}: too many round {lines:?}");
            shut_out += (&(&free - &bricks) - &grown).len();
            assert_eq!(leaves(stage.fill(round_the_bud().grow(10), "air").run(25)), free);
        }
        assert!(shut_out > 100, "{graph}: the walls took only {shut_out}");
    }
}

#[test]
fn leaves_fill_out_from_the_bud_in_spring() {
    let mut stage = with_one_bud("default.ron");
    let summer = leaves(&mut stage);
    stage.play("Run(40), Season(0.9), Run(150), Season(0.2), Growth(10.0)");
    let spring: Vec<Region> = (0..9).map(|_| leaves(stage.run(20))).collect();
    let reach: Vec<f32> =
        spring.iter().map(|leaves| leaves.iter().map(distance).fold(0.0, f32::max)).collect();
    assert!(reach.is_sorted() && reach[0] < 3.0 && reach[3] < 9.0, "{reach:?}");
    assert!(spring.iter().all(|leaves| leaves.contains(&BUD)) && spring[8] == summer);
}

#[test]
fn leaves_wither_tile_by_tile_when_their_bud_is_cut_or_burnt_and_then_grow_back() {
    let cut = r#"Fill(rect: (-1, 29, 3, 3), wall: "air")"#;
    // A spark, which is put out before it has spread far.
    let burn = r#"Fill(rect: (0, 30, 1, 1), block: "torch"), Run(25), Rain(1.0),
        Fill(rect: (-20, 10, 40, 40), block: "water"), Run(8), Rain(0.0), Fill(rect: (-40, -20, 80, 80), block: "air")"#;
    for harm in [cut, burn] {
        let mut stage = with_one_bud("default.ron");
        let whole = leaves(stage.run(40));
        stage.play(harm);
        stage.play("Growth(0.0)");
        let left: Vec<usize> = (0..30).map(|_| leaves(stage.run(20)).len()).collect();
        let losses: Vec<usize> = left.windows(2).map(|pair| pair[0] - pair[1]).collect();
        assert!(left[29] == 0 && losses.iter().all(|&loss| loss < whole.len() / 3), "{left:?}");
        assert!(losses.iter().filter(|&&loss| loss > 0).count() > 6, "{left:?}");
        stage.play("Growth(50.0), Run(200)");
        assert_eq!(leaves(&mut stage), whole);
    }
}

#[test]
fn a_hole_in_a_clump_closes_from_the_side_of_the_bud() {
    let mut stage = with_one_bud("default.ron");
    let whole = leaves(stage.run(40));
    stage.play(r#"Fill(rect: (4, 15, 12, 30), wall: "air"), Growth(10.0)"#);
    let hole = &whole - &leaves(stage.run(1));
    let back = &hole & &leaves(stage.run(100));
    let mean = |tiles: &Region| tiles.iter().map(distance).sum::<f32>() / tiles.len() as f32;
    assert!(back.len() > 10 && mean(&back) < mean(&hole) - 1.0, "{} of {}", back.len(), hole.len());
    stage.play("Growth(100.0), Run(500)");
    assert_eq!(leaves(&mut stage), whole);
}

#[test]
fn a_swaying_crown_keeps_its_leaves_and_leaves_no_trail() {
    let [mut grown, mut whole] =
        [&["transform"][..], &["transform", "leaf"]].map(|off| Stage::empty(setup_without(off)));
    let crown = |stage: &mut Stage, steps: &str| {
        stage.play(steps);
        stage.find_walls(clearing(), "oak_leaves")
    };
    let start = format!("Camera(0, 50), {OAK}, Run(40)");
    let gusts = ["Wind(1.0), Run(30)", "Run(25)", "Wind(-1.0), Run(30)", "Run(25)", "Run(25)"];
    let mut before = Region::new();
    for steps in [start.as_str()].into_iter().chain(gusts) {
        let [now, bound] = [&mut grown, &mut whole].map(|stage| crown(stage, steps));
        assert!(now.is_subset(&bound) && now.len() * 100 > bound.len() * 99 && now != before);
        before = now;
    }
}

#[test]
fn the_published_automaton_comes_back_to_the_same_crown_after_a_wind() {
    let mut stage = Stage::empty(Setup { graph: "graphs/thesis.ron".into(), ..setup() });
    stage.play(&format!("Camera(0, 50), {OAK}"));
    let clumps = stage.find_walls(clearing(), "oak_leaves");
    let calm = stage.run(40).find_walls(clearing(), "oak_leaves");
    assert!(calm != clumps, "the outline is the automaton's own");
    stage.play("Wind(1.0), Run(60)");
    let swaying = stage.find_walls(clearing(), "oak_leaves");
    assert!(swaying != calm && swaying.len().abs_diff(calm.len()) < calm.len() / 10);
    stage.play("Wind(0.0), Run(600)");
    assert!(stage.find_walls(clearing(), "oak_leaves") == calm);
}

#[test]
fn a_world_that_is_saved_while_leaves_wither_goes_on_alike() {
    let folder = tempfile::tempdir().unwrap();
    let mut stage = saved_bench(&folder);
    let fallen = stage
        .play(&format!(
            "Camera(0, 0), {GROUND}, {OAK}, {CUT}, Run(450), Save, Count(rect: (-200, 0, 400, 200))"
        ))
        .remove(0);
    let rest = "Camera(0, 0), Run(100), Count(rect: (-200, 0, 400, 200))";
    let expected = stage.play(rest);
    assert!((1..fallen.tags["leaf"]).contains(&expected[0].tags["leaf"]), "{expected:?}");
    drop(stage);
    assert_eq!(saved_bench(&folder).play(rest), expected);
}
