//! Generation and streaming.

use std::collections::BTreeSet;

use tilewood_world::{Content, EDGE};

use super::shaders::edited;
use super::*;

const AREA: &str = "Count(rect: (-7500, -100, 500, 400))";

#[test]
fn two_runs_of_a_scene_give_the_same_world_and_another_seed_does_not() {
    let scene = format!(
        r#"Surface(-7350), Fill(rect: (-7300, 110, 20, 9), block: "lava"), Run(60), Fly(speed: 2.0, ticks: 60), {AREA}"#
    );
    let [first, second] = [7, 7].map(|seed| Stage::generated(setup(), seed).play(&scene));
    assert!(first[0].tags["burning"] > 0);
    assert_eq!(first, second);
    let other = Stage::generated(setup(), 8).play(&format!("Camera(-7250, 100), {AREA}"));
    assert_ne!(other[0].blocks, first[0].blocks);
}

#[test]
fn chunks_are_the_same_in_any_order_and_wherever_the_texture_wraps() {
    // The small texture wraps at x = -7168 and the large one does not.
    let routes = [
        (setup(), ""),
        (setup(), "Camera(-6600, 500), Camera(-7000, -300), Camera(-7900, 100),"),
        (
            Setup { world_size: WorldSize::default(), ..setup() },
            "Camera(-7250, 700), Camera(-7800, 0),",
        ),
    ];
    let results = routes.map(|(setup, route)| {
        let mut stage = Stage::generated(setup, 7);
        (stage.play(&format!("{route} Camera(-7200, 100), {AREA}")), stage.0.screenshot().unwrap())
    });
    assert!(results[0].0[0].plants.len() > 4 && results[0].0[0].tags["leaf"] > 10_000);
    assert!(results.iter().all(|result| result.0 == results[0].0));
    assert!(results.iter().all(|result| result.1 == results[0].1));
}

#[test]
fn no_seam_shows_at_chunk_borders() {
    let mut stage = Stage::generated(setup(), 3);
    stage.play("Camera(0, -600)");
    let (snapshot, area) = (stage.0.snapshot().unwrap(), rect(-380, -960, 760, 700));
    // How often a tile's block and its edge highlight differ from the next tile's, by distance from a border.
    let mut changes = [[0.0; 128]; 2];
    for position in area.tiles() {
        for (axis, step) in [glam::IVec2::X, glam::IVec2::Y].into_iter().enumerate() {
            let differs = (snapshot.tile(position).0 ^ snapshot.tile(TilePos(position.0 - step)).0)
                & 0x08FF
                != 0;
            changes[axis][position.0[axis].rem_euclid(128) as usize] += f64::from(differs);
        }
    }
    for along_axis in changes {
        assert!(
            along_axis[0] <= along_axis[1..].iter().copied().fold(0.0, f64::max),
            "{along_axis:?}"
        );
    }
}

#[test]
fn all_nine_biomes_occur_and_the_horizon_is_unbroken_even_at_the_edge() {
    let mut stage = Stage::generated(setup(), 1);
    let columns = stage.0.survey(-65_536, 256).unwrap();
    let biomes: BTreeSet<&str> =
        columns.iter().map(|column| stage.0.mode.world.content().biome(column).0).collect();
    assert_eq!(biomes.len(), 9, "{biomes:?}");
    assert!(
        columns.iter().any(|column| column.height() < -10)
            && columns.iter().any(|column| column.height() > 250)
    );
    for first_x in [-256, -EDGE, EDGE - 512] {
        let heights: Vec<i32> =
            stage.0.survey(first_x, 1).unwrap().iter().map(|column| column.height()).collect();
        assert!(heights.windows(2).all(|pair| (pair[0] - pair[1]).abs() <= 4), "{heights:?}");
        assert!(heights.iter().collect::<BTreeSet<_>>().len() > 8);
    }
}

#[test]
fn new_land_is_at_rest_and_has_what_there_is_to_find() {
    // Plants go on living: they sway, seed, and lose the leaves that a hillside shuts in.
    let living = ["sway", "transform", "continuity", "sow_scatter", "leaf"];
    // Falls run for good, unless their springs and vents are mere rock.
    let dried = ["spring", "vent"].into_iter().fold(setup_without(&living), |setup, source| {
        edited(setup, Content::TERRAIN, &format!("of: ({source:?}"), r#"of: ("basalt""#)
    });
    let mut stage = Stage::generated(dried, 1);
    let mut found = BTreeSet::new();
    // Dunes, snow and a frozen lake, a warm lake, the middle depths, and magma.
    for (x, y) in [(-1500, 0), (-4300, 0), (900, 0), (-600, -600), (0, -1000), (0, -1400)] {
        let count = format!("Count(rect: ({}, {}, 760, 720))", x - 380, y - 360);
        let counts = stage.play(&format!("Camera({x}, {y}), {count}, Run(40), {count}"));
        assert_eq!(counts[0].hash, counts[1].hash, "something changed round {x}, {y}");
        found.extend(counts[0].blocks.keys().chain(counts[0].walls.keys()).cloned());
    }
    for material in [
        "sand", "snow", "ice", "water", "oil", "lava", "coal", "glow_ore", "mushroom", "slate",
        "basalt",
    ] {
        assert!(found.contains(material), "no {material} among {found:?}");
    }
}

#[test]
fn a_world_of_the_first_generator_keeps_its_land() {
    let mut origin = Origin::unsaved(Tiles::new_world(7, false));
    (origin.metadata.generator_version, origin.metadata.terrain) = (1, regions::released_terrain());
    let mut stage = Stage::open(setup(), origin, small_view());
    let count = stage.play("Camera(0, -900), Count(rect: (-380, -1270, 760, 720))").remove(0);
    assert_eq!([count.blocks["coal"], count.blocks["iron_ore"]], [4178, 4578]);
}

#[test]
fn the_world_is_as_exact_at_its_edge_as_at_the_origin() {
    let mut stage = Stage::empty(setup_without(&["sky"]));
    let pictures = [(0, 0), (EDGE - 1024, 1024 - EDGE), (1024 - EDGE, EDGE - 1024)].map(|(x, y)| {
        stage.play(&format!(r#"Camera({x}, {y}), Time(1.0), Fill(rect: ({}, {y}, 3, 3), block: "lamp")"#, x - 7));
        stage.0.look_at(stage.0.view().centre() + 0.25);
        let picture = stage.0.screenshot().unwrap();
        let tree = stage.play(&format!(r#"Plant(species: "oak", at: ({x}, {})), Wind(1.0), Run(60), Count(rect: ({x}, {y}, 80, 80)), Run(30), Count(rect: ({x}, {y}, 80, 80))"#, y - 40));
        assert!(tree[0].tags["leaf"] > 300 && tree[0].hash != tree[1].hash, "the tree at {x}, {y} does not sway");
        picture
    });
    // Dither and shades depend on the place, by a few steps.
    let far_apart = |a: &[u8; 3], b: &[u8; 3]| a.iter().zip(b).any(|(a, b)| a.abs_diff(*b) > 40);
    assert!(pictures.iter().all(|picture| {
        !picture.pixels.iter().zip(&pictures[0].pixels).any(|(a, b)| far_apart(a, b))
    }));

    stage.play(&format!("Camera({}, 0), Fly(speed: 50.0, ticks: 5)", EDGE - 100));
    assert_eq!(stage.0.view().tile().0.x, EDGE);
}

#[test]
fn edits_and_burning_trees_travel_with_their_chunks() {
    let mut stage = Stage::generated(setup(), 7);
    let before = stage.play(&format!(r#"Camera(-7250, 100), Fill(rect: (-7300, 110, 30, 9), block: "fire"), Fill(rect: (-7200, 0, 99, 9), wall: "glass"), Run(150), {AREA}"#));
    assert!(before[0].tags["burning"] > 100 && before[0].tags["burnt"] > 0);
    assert_eq!(stage.play(&format!("Camera(50000, 0), Camera(-7250, 100), {AREA}")), before);
}

#[test]
fn steps_outside_the_loaded_area_are_errors() {
    let mut stage = Stage::empty(setup());
    for step in [
        r#"Fill(rect: (5000, 0, 1, 1), block: "stone")"#,
        "Count(rect: (0, 0, 500000000, 500000000))",
        r#"Plant(species: "oak", at: (0, 9000))"#,
    ] {
        assert!(stage.try_play(step).unwrap_err().to_string().contains("not loaded"), "{step}");
    }
}
