//! Trees that fall, and branches that break.

use super::*;

const PLANT_MATERIALS: &str = "world/data/materials/plants.ron";
const HIGH_CUT: &str = r#"Fill(rect: (-10, 11, 20, 2), wall: "air")"#;

/// Without its leaves, so that all its wood shows.
fn bare_oak(mut setup: Setup) -> Stage {
    setup.options.disabled.extend(["leaves".into(), "transform".into()]);
    let mut stage = Stage::empty(setup);
    stage.play(&format!(r#"Fill(rect: (-300, -1, 600, 1), block: "glass"), {OAK}, Growth(0.0)"#));
    stage
}

#[test]
fn a_cut_oak_hinges_on_its_stump_speeds_up_and_lies_as_one_solid_trunk() {
    let mut stage = bare_oak(setup());
    let standing = stage.find_walls(clearing(), "oak_wood").len();
    stage.play(HIGH_CUT);
    let mut leans = Vec::new();
    for _ in 0..5 {
        let wood = stage.run(28).find_walls(clearing(), "oak_wood");
        let sum: glam::IVec2 = wood.iter().map(|tile| tile.0 - glam::ivec2(0, 11)).sum();
        leans.push((sum.x as f32).atan2(sum.y as f32));
        assert!((0..11).all(|y| wood.contains(&TilePos::new(0, y))), "the stump stands to the cut");
        assert_eq!(pieces_of(wood).len(), 1, "it has left its stump at {leans:?}");
    }
    let speeds: Vec<f32> = leans.windows(2).map(|pair| (pair[1] - pair[0]).abs()).collect();
    assert!(speeds.is_sorted() && speeds[3] > 3.0 * speeds[0], "{leans:?}");

    let twigs = stage.run(200).blocks(clearing(), "fallen_twigs");
    assert!(twigs > 30, "{twigs} tiles of branches have snapped");
    stage.play("Growth(100.0), Run(15), Growth(0.0), Run(200)");
    let pieces = pieces_of(stage.find(clearing(), "fallen_oak").into_iter().collect());
    let is_in_trunk =
        |x: i32| pieces[0].iter().filter(|tile| tile.0.x == x && tile.0.y < 10).count();
    let side = leans[4].signum() as i32;
    assert!((8..22).all(|x| is_in_trunk(side * x) >= 5), "the trunk lies on the floor");
    assert!(
        pieces[0].len() > standing / 4 && pieces.len() < 4,
        "{} of {standing}",
        pieces[0].len()
    );
    let wood = stage.count(clearing()).tags["wood"] as usize;
    assert!((standing * 2 / 3..standing * 21 / 20).contains(&wood), "{wood} of {standing}");
    assert_eq!(stage.blocks(rect(-200, -150, 400, 149), "air"), 400 * 149);
}

/// A software adapter lands the lowest tiles first, and a real one in any order.
#[test]
fn wood_lands_the_same_in_either_order() {
    for solid in ["fallen_oak", "brick"] {
        let product = format!("falls_as: ({solid:?}");
        let upwards = edited(setup(), PLANT_MATERIALS, r#"falls_as: ("fallen_oak""#, &product);
        let reversals =
            [("<< u32(row)", "<< u32(ROWS - 1 - row)"), ("i32(firstTr", "ROWS - 1 - i32(firstTr")];
        let downwards = reversals.into_iter().fold(upwards.clone(), |setup, (from, to)| {
            edited(setup, "shaders/vegetation/compose.wgsl", from, to)
        });
        let [upwards, downwards] = [upwards, downwards].map(|setup| {
            let mut stage = bare_oak(setup);
            stage.play(&format!("{CUT}, Run(300)"));
            stage.count(clearing())
        });
        assert!(upwards.blocks[solid] > 300 && upwards == downwards, "{upwards:?}");
    }
}

#[test]
fn grass_in_front_of_a_falling_trunk_leaves_no_holes_in_it() {
    let [bare, grassy] = [0, 12].map(|tufts| {
        let mut stage = bare_oak(setup());
        for x in (0..tufts).flat_map(|tuft| [8 + 3 * tuft, -8 - 3 * tuft]) {
            stage.play(&format!(r#"Plant(species: "tall_grass", at: ({x}, 0))"#));
        }
        stage.play(&format!("{HIGH_CUT}, Run(300)"));
        stage.find(clearing(), "fallen_oak")
    });
    assert!(bare.len() > 300 && grassy == bare);
}

#[test]
fn the_player_walks_on_a_felled_trunk_and_it_burns() {
    let mut stage = bare_oak(setup());
    stage.play(&format!("Wind(0.5), {HIGH_CUT}, Run(300), Wind(0.0)"));
    let start = stage.drop_player(8, 20).steer(0.0, false, 80);
    let later = stage.steer(1.0, false, 20);
    assert!(later.x > start.x + 6 && start.y >= 5 && later.y >= 5, "from {start} to {later}");

    let timber = stage.blocks(clearing(), "fallen_oak");
    stage.play(r#"Fill(rect: (8, 0, 4, 4), wall: "torch"), Run(900)"#);
    let burnt = stage.count(clearing());
    assert!(burnt.blocks["fallen_oak"] < timber / 2 && burnt.blocks["ash"] > 20, "{burnt:?}");
}

#[test]
fn a_tree_topples_when_its_ground_is_dug_away() {
    let mut stage = Stage::empty(setup());
    stage.play(&format!(
        r#"{GROUND}, {OAK}, Run(5), Fill(rect: (-6, -3, 12, 3), block: "air"), Run(350)"#
    ));
    let fallen = stage.count(rect(-200, -6, 400, 200));
    assert!(fallen.blocks["fallen_oak"] > 300 && fallen.plants.is_empty(), "{fallen:?}");
    assert!(fallen.tags["leaf"] > 500, "its crown lies with it: {fallen:?}");
    stage.play("Growth(3.0), Run(320)");
    assert_eq!(stage.count(clearing()).walls.keys().collect::<Vec<_>>(), ["air"]);
}

/// The tiles of wood that a healthy stand has dropped after some weather.
fn broken_by(weather: &str) -> u32 {
    let mut stage = Stage::empty(setup_without(&["transform", "leaf"]));
    stage.play(&format!(
        r#"{GROUND}, {OAK}, Plant(species: "maple", at: (-110, 0)), Plant(species: "birch", at: (110, 0))"#
    ));
    stage.play(weather);
    // What has broken comes down, and lies for a while before it is blocks.
    stage.play("Wind(0.0), Run(200), Growth(100.0), Run(15)");
    let blocks = stage.count(clearing()).blocks;
    let is_wood = |name: &str| name.starts_with("fallen_") && name != "fallen_leaves";
    blocks.iter().filter(|(name, _)| is_wood(name)).map(|(_, tiles)| tiles).sum()
}

#[test]
fn a_storm_breaks_healthy_branches_by_their_load_and_so_does_snow() {
    let snowfall = r#"Fill(rect: (-150, 120, 300, 10), block: "snow"), Run(300),
        Fill(rect: (-200, 0, 400, 6), block: "air"),"#;
    let [breeze, storm] = [0.7, 1.0].map(|wind| broken_by(&format!("Wind({wind:?}), Run(3000)")));
    let snow = broken_by(&format!(
        r#"{} Run(300), Fill(rect: (-200, 0, 400, 200), block: "air"), Run(1200)"#,
        snowfall.repeat(3)
    ));
    assert!(breeze == 0 && storm > 10 && snow > 10, "{breeze}, {storm} and {snow} tiles");
}

#[test]
fn a_stem_whose_tip_is_cut_stands_and_its_leaves_wither_in_place() {
    let mut stage = Stage::empty(setup());
    let pole = tilewood_vegetation::Species::from_grammar(
        "pole",
        "!(3) F(14) F(14) F(14) @(9)",
        &[],
        0.0,
        0,
    );
    stage.0.add_species(pole).unwrap();
    stage.play(&format!(r#"{GROUND}, Plant(species: "pole", at: (0, 0)), Run(60)"#));
    let stem = rect(-3, 0, 7, 31);
    let before = stage.count(stem).tags["wood"];
    for _ in 0..2 {
        stage.play(r#"Fill(rect: (-3, 40, 7, 3), wall: "air"), Run(3)"#);
    }
    assert!(stage.count(rect(-12, 30, 24, 24)).tags["leaf"] > 100, "the leaves have gone at once");
    let after = stage.play("Run(900), Count(rect: (-60, 0, 120, 60))").remove(0);
    assert_eq!(stage.count(stem).tags["wood"], before);
    assert!(!after.blocks.contains_key("fallen_oak") && after.tags["leaf"] < 40, "{after:?}");
}
