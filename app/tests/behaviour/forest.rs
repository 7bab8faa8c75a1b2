//! Growth, seeding, weather and seasons.

mod felling;
mod leaves;
mod soil;
mod timber;
mod wrap;

use std::collections::HashSet;

use tilewood_vegetation::Plant;

use super::shaders::edited;
use super::*;

const GROUND: &str = r#"Fill(rect: (-300, -6, 600, 6), block: "stone")"#;
const OAK: &str = r#"Plant(species: "oak", at: (0, 0))"#;
const CUT: &str = r#"Fill(rect: (-10, 8, 20, 2), wall: "air")"#;

fn clearing() -> TileRect {
    rect(-200, 0, 400, 200)
}

type Region = HashSet<TilePos>;

impl Stage {
    /// Where a material is within an area, as walls.
    fn find_walls(&mut self, area: TileRect, material: &str) -> Region {
        let id = self.0.mode.world.content().materials().id(material).unwrap();
        let snapshot = self.0.snapshot().unwrap();
        area.tiles().filter(|&position| snapshot.tile(position).wall() == id).collect()
    }
}

/// The parts of a region that hang together, corners counting, from the largest.
fn pieces_of(mut left: Region) -> Vec<Vec<TilePos>> {
    let mut pieces = Vec::new();
    while let Some(&first) = left.iter().next() {
        let mut piece = Vec::from_iter(left.take(&first));
        let mut visited = 0;
        while let Some(&tile) = piece.get(visited) {
            piece.extend(TileRect::spanning(tile, tile).grow(1).tiles().filter(|t| left.remove(t)));
            visited += 1;
        }
        pieces.push(piece);
    }
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    pieces
}

/// Empty terrain in a file, which can be opened again.
fn saved_bench(folder: &tempfile::TempDir) -> Stage {
    let origin = Origin::open_or_create(&folder.path().join("a"), &Tiles::new_world(1, true));
    Stage::open(setup(), origin.unwrap(), small_view())
}

#[test]
fn a_watered_seed_grows_into_its_tree_and_one_in_a_dark_cave_does_not() {
    let mut stage = Stage::empty(setup());
    stage.play(&format!(r#"{GROUND}, Plant(species: "oak", at: (0, 0))"#));
    let grown = stage.count(clearing()).tags["leaf"];

    let mut stage = Stage::empty(setup());
    stage.room(rect(200, 0, 60, 40), "stone");
    stage.play(&format!(
        r#"{GROUND}, Fill(rect: (2, -3, 3, 3), block: "water"), Fill(rect: (232, -3, 3, 3), block: "water"), Growth(25.0),
        Sow(species: "oak", at: (0, 0)), Sow(species: "oak", at: (230, 0)), Sow(species: "oak", at: (-200, 0))"#
    ));
    let leaves: Vec<u32> =
        (0..8).map(|_| stage.run(110).count(rect(-100, 0, 200, 200)).tags["leaf"]).collect();
    assert!(
        leaves[0] < grown / 10 && leaves.is_sorted() && leaves[7] == grown,
        "{leaves:?} of {grown}"
    );
    assert!(
        leaves.windows(2).all(|pair| pair[1] - pair[0] < grown / 2),
        "it grows smoothly: {leaves:?}"
    );
    let [dry, dark] =
        [rect(-300, 0, 200, 200), rect(200, 0, 60, 40)].map(|area| stage.count(area).tags["leaf"]);
    assert!(
        (grown / 20..grown * 2 / 3).contains(&dry) && dark < grown / 25,
        "{dry} leaves if dry, {dark} in the dark"
    );
}

#[test]
fn a_pruned_tree_regrows_and_a_storm_snaps_a_burnt_one() {
    let mut stage = Stage::empty(setup());
    let before =
        stage.play(&format!("{GROUND}, {OAK}, Count(rect: (-200, 20, 400, 200))")).remove(0).tags;
    let pruned =
        stage.play(&format!("{CUT}, Run(1200), Count(rect: (-200, 20, 400, 200))")).remove(0).tags;
    let regrown =
        stage.play("Growth(40.0), Run(600), Count(rect: (-200, 20, 400, 200))").remove(0).tags;
    assert!(pruned["leaf"] == 0 && regrown["leaf"] == before["leaf"], "{regrown:?}");

    let standing_after = |wind: f32| {
        let mut stage = Stage::empty(setup_without(&["leaves"]));
        let steps = format!(
            r#"{GROUND}, {OAK}, Fill(rect: (-8, 0, 16, 5), block: "blight"), Growth(0.0), Run(700), Growth(2.0), Wind({wind:?}), Run(600)"#
        );
        stage.play(&steps);
        stage.count(rect(-200, 30, 400, 200)).tags["wood"]
    };
    let [calm, storm] = [0.0, 1.0].map(standing_after);
    assert!(storm < calm * 4 / 5, "{storm} tiles stand after a storm, {calm} in a calm");
}

#[test]
fn after_a_fire_the_grass_returns_and_then_the_trees_and_they_stay() {
    let mut stage = Stage::generated(setup(), 7);
    let slope = rect(-7410, 30, 220, 200);
    // Grown trees, all plants, and tiles of foliage.
    let census = |stage: &mut Stage| {
        let (count, plants) = (stage.count(slope), stage.0.snapshot().unwrap().plants);
        let is_tree = |plant: &&Plant| plant.branches > 100 && plant.growth > 0.5 && !plant.is_dead;
        let trees = plants.iter().filter(is_tree).filter(|plant| slope.contains(plant.root));
        [trees.count() as u32, count.plants.values().sum(), count.tags["leaf"]]
    };
    stage.play("Camera(-7300, 130), Wind(0.0), Rain(0.0), Lightning(false)");
    for x in [-7450, -7190] {
        stage.play(&format!(r#"Fill(rect: ({x}, 30, 40, 250), block: "stone", wall: "stone")"#));
    }
    let before = census(&mut stage);
    for _ in 0..3 {
        stage.fill(rect(-7410, 96, 220, 6), "fire").run(20);
    }
    stage.play("Run(340), Rain(1.0), Run(600)");
    assert_eq!(stage.count(slope).tags["burning"], 0);
    let burnt = census(&mut stage);
    stage.play("Rain(0.05), Growth(25.0), Run(800), Growth(100.0)");
    let greening = census(&mut stage);
    let later = [1200, 400, 400].map(|ticks| census(stage.run(ticks)));
    let history = format!("{before:?} became {burnt:?}, {greening:?} and {later:?}");
    eprintln!("{history}");
    assert!(burnt[2] < before[2] / 10, "it has burnt: {history}");
    assert!(greening[0] < before[0] / 2 && greening[1] > before[1] / 2, "grass first: {history}");
    for (now, then) in later.into_iter().flat_map(|sample| sample.into_iter().zip(before)) {
        assert!(2 * now >= then && 2 * now <= 3 * then, "it returns and stays: {history}");
    }
}

#[test]
fn growth_is_not_hurried_near_a_fire() {
    let mut stage = Stage::empty(setup());
    stage.play(&format!(
        r#"{GROUND}, Fill(rect: (290, -5, 6, 4), block: "embers"), Growth(100.0),
        Sow(species: "oak", at: (200, 0)), Sow(species: "oak", at: (-200, 0)), Run(300)"#
    ));
    let [near, far] = [100, -300].map(|x| stage.count(rect(x, 0, 200, 200)).tags["leaf"]);
    assert!(far > 1000 && near < far / 20, "{near} leaves near it, {far} far from it");
}

#[test]
fn a_fire_that_was_hidden_behind_a_wall_has_gone_out_when_the_wall_goes() {
    let mut stage = Stage::empty(setup_without(&["fluid_quarter", "transform"]));
    stage.play(&format!(
        r#"Growth(0.0), {OAK}, Fill(rect: (-60, 40, 120, 30), block: "fire"), Run(12)"#
    ));
    assert!(stage.count(clearing()).walls["burning_leaves"] > 500);
    let hide = |wall| format!(r#"Fill(rect: (-100, 0, 200, 150), block: "air", wall: "{wall}")"#);
    // With `unrasterize` off the wall only hides the tree, as a nearer plant would.
    stage.0.reload(setup_without(&["unrasterize", "transform"])).unwrap();
    stage.play(&format!("{}, Run(1030), {}, Wind(1.0), Run(20)", hide("stone"), hide("air")));
    let tags = stage.count(clearing()).tags;
    assert!(tags["burning"] == 0 && tags["burnt"] > 0, "{tags:?}");
}

/// How far east of a clump of maples their seeds land, on average.
fn drift_of_seeds(setup: Setup, wind: f32) -> i32 {
    let mut stage = Stage::generated(setup, 7);
    stage.play(&format!("Camera(-7300, 130), Rain(0.0), Wind({wind:?})"));
    // Above the forest, and alone in their column of chunks. A plant drops one seed at a visit.
    stage.fill(rect(-7420, 240, 300, 2), "stone");
    for x in -7307..=-7299 {
        stage.play(&format!(r#"Plant(species: "maple", at: ({x}, 242))"#));
    }
    stage.play("Growth(60.0), Run(800)");
    let seeds = stage.find(rect(-7420, 242, 300, 140), "winged_seed");
    assert!(seeds.len() >= 12, "{seeds:?}");
    seeds.iter().map(|seed| seed.0.x + 7303).sum::<i32>() / seeds.len() as i32
}

#[test]
fn grown_plants_drop_seeds_that_land_downwind() {
    const LEAST_DRIFT: i32 = 15;
    let [west, east] = [-1.0, 1.0].map(|wind| drift_of_seeds(setup_without(&["transform"]), wind));
    assert!(west < -LEAST_DRIFT && east > LEAST_DRIFT, "{west} and {east}");
    let unmoved = drift_of_seeds(setup_without(&["transform"]), 0.0);
    assert!(unmoved.abs() < LEAST_DRIFT, "{unmoved} in a calm");
}

#[test]
fn heavy_rain_saves_a_crown_that_would_burn_even_where_no_drop_falls() {
    let [dry, wet] = [0.0, 1.0].map(|rain| {
        let mut stage = Stage::empty(setup());
        stage.play(&format!(
            r#"Camera(-220, 60), {OAK}, Fill(rect: (-6, 45, 12, 6), block: "fire"), Run(15), Rain({rain:?}), Run(400)"#
        ));
        let walls = stage.count(rect(-100, 0, 200, 200)).walls;
        ["oak_leaves", "burning_leaves"].map(|name| walls.get(name).copied().unwrap_or(0))
    });
    assert!(wet[0] > 2000 && wet[1] == 0 && dry[0] < wet[0] / 2, "{dry:?} and in rain {wet:?}");
}

#[test]
fn an_old_tree_dies_falls_and_rots() {
    let mut setup = setup_without(&["sow", "select_species"]);
    let path = "vegetation/data/species/oak.ron";
    setup.assets.insert(path, built_in(path).replace("minutes: (2.5, 180)", "minutes: (2.5, 0.1)"));
    let mut stage = Stage::generated(setup, 7);
    stage.play(
        r#"Camera(0, 700), Rain(0.0), Wind(0.0), Fill(rect: (-200, 694, 400, 6), block: "stone"), Plant(species: "oak", at: (0, 700))"#,
    );
    let area = rect(-200, 700, 400, 200);
    assert_eq!(stage.count(area).plants["oak"], 1);
    let dead = stage.play("Growth(60.0), Run(800), Count(rect: (-200, 700, 400, 200))").remove(0);
    assert!(
        dead.plants.is_empty() && dead.tags["leaf"] == 0 && dead.blocks["fallen_oak"] > 100,
        "{dead:?}"
    );
    stage.play("Growth(250.0), Run(700)");
    assert!(stage.count(area).tags["wood"] < dead.tags["wood"] / 2);
}

#[test]
fn snow_falls_where_it_is_cold_and_lightning_can_be_switched_off() {
    let mut stage = Stage::generated(setup(), 7);
    let cold = stage.play("Surface(-2400), Rain(1.0), Lightning(false), Run(100), Count(rect: (-2560, 0, 320, 300))").remove(0).blocks;
    assert!(cold["snowflake"] > 20 && !cold.contains_key("rain"), "{cold:?}");

    let mut stage = Stage::empty(setup());
    stage.play(&format!(r#"Camera(0, 60), {GROUND}, {OAK}, Plant(species: "oak", at: (60, 0)), Plant(species: "oak", at: (-60, 0)), Rain(1.0)"#));
    stage.0.engine.executor.set_param("lightning", "chance", &[0.1]);
    assert_eq!(stage.run(60).count(clearing()).tags["burning"], 0);
    stage.play("Lightning(true)");
    let burning = stage.run(120).count(clearing()).tags["burning"];
    assert!(burning > 20, "{burning}");
}

#[test]
fn deciduous_leaves_turn_and_fall_with_the_seasons_and_needles_stay() {
    let mut stage = Stage::empty(setup());
    stage.play(&format!(r#"Camera(0, 60), {OAK}, Plant(species: "spruce", at: (150, 0))"#));
    let [summer, autumn, winter, spring] = [0.3, 0.64, 0.9, 0.2].map(|season| {
        let walls = stage
            .play(&format!("Season({season}), Count(rect: (-100, 0, 300, 200))"))
            .remove(0)
            .walls;
        let reddish = stage
            .0
            .screenshot()
            .unwrap()
            .pixels
            .iter()
            .filter(|[red, green, blue]| *red > 130 && red > green && *blue < 90)
            .count();
        (walls.get("oak_leaves").copied().unwrap_or(0), walls["needles"], reddish)
    });
    let pixels_of_crown = (summer.0 * Camera::DEFAULT_ZOOM.pow(2)) as usize;
    assert!(summer.2 == 0 && autumn.2 > pixels_of_crown * 2 / 5, "{summer:?} turn {autumn:?}");
    assert!(autumn.0 > summer.0 / 2 && winter.0 == 0, "{summer:?}, {autumn:?}, {winter:?}");
    assert!(winter.1 == summer.1 && spring == summer, "{summer:?}, {winter:?}, {spring:?}");
}

#[test]
fn saving_in_mid_fall_and_mid_growth_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let open = || saved_bench(&folder);
    let rest = "Camera(0, 0), Growth(30.0), Run(150), Count(rect: (-300, -10, 600, 200))";
    let mut stage = open();
    stage.play(&format!(r#"Camera(0, 0), Growth(30.0), {GROUND}, {OAK}, Sow(species: "birch", at: (-200, 0)), Run(100), {CUT}, Run(80), Save"#));
    let expected = stage.play(rest);
    drop(stage);
    assert!(expected[0].blocks["fallen_oak"] > 100 && expected[0].walls["birch_wood"] > 5);
    assert_eq!(open().play(rest), expected);
}
