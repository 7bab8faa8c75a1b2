//! Blocks and terrain as content, edited while a world is open.

use super::*;

/// The built-in assets with one change in one file.
pub fn edited(path: &str, from: &str, to: &str) -> Setup {
    crate::shaders::edited(setup(), path, from, to)
}

fn with_blocks(blocks: &str) -> Setup {
    let mut setup = setup();
    // This name comes first, so it would shift every id if ids went by the files' order.
    setup.assets.insert("world/data/voxels/blocks/a.ron", format!("[\n{blocks}\n]"));
    setup
}

#[test]
fn a_block_that_is_added_changed_and_removed_keeps_its_place_in_the_world() {
    let ember = |glow| {
        with_blocks(&format!(
            r##"(name: "ember", glow: {glow}, paint: (Grain, "#ff8000", "#802000"))"##
        ))
    };
    let mut stage = Stage::empty(setup(), 1);
    let row = area([0, 5, 0], [2, 1, 1]);
    stage.fill(row, "stone").0.reload(ember("(9, 4, 0)")).unwrap();
    let light = |lamp| [Report::Light { lamp, daylight: 15 }];
    assert_eq!(
        stage.fill(area([1, 5, 0], [1; 3]), "ember").play("Light(2, 5, 0)"),
        light([8, 3, 0])
    );
    let before = stage.count(row);

    stage.0.reload(ember("(0, 0, 6)")).unwrap();
    assert_eq!(stage.play("Light(2, 5, 0)"), light([0, 0, 5]));
    stage.0.reload(setup()).unwrap();
    assert_eq!(stage.count(row), before);
    assert!(stage.0.take_notices().iter().any(|notice| notice.contains("`ember`")));
}

#[test]
fn mistakes_in_blocks_are_reported_at_their_line() {
    let paint = r##"paint: (Grain, "#ffffff", "#000000")"##;
    for (block, cause) in [
        (format!(r#"(name: "stone", {paint})"#), "defined twice"),
        (format!(r#"(name: "a", glow: (16, 0, 0), {paint})"#), "from 0 to 15"),
        (format!(r#"(name: "a", dims: 3, {paint})"#), "stops all light"),
        (format!(r#"(name: "a", look: Clear, dims: 15, {paint})"#), "from 0 to 14"),
        (format!(r#"(name: "a", look: Cube, {paint})"#), "Cube"),
        (format!(r##"(name: "#ffffff", {paint})"##), "plain colours"),
        (r#"(name: "a")"#.into(), "needs a `paint`"),
        (r#"(name: "a", paint: (Grain, "white", "black"))"#.into(), "no colour"),
    ] {
        let world = Voxels::new_world(1, false);
        let error =
            Voxels::load_content(&with_blocks(&block).assets, &world).err().unwrap().to_string();
        assert!(error.contains(cause) && error.contains(".ron:"), "{error}");
    }
}

#[test]
fn mistakes_in_the_terrain_are_reported_at_their_line() {
    for (from, to, cause) in [
        ("sea_level: 63", "sea_level: 62", "must be odd"),
        (r#"block: "coal_ore""#, r#"block: "sand""#, "would not stay"),
        (r#"name: "aspen", "#, "", "two trees called `birch`"),
        (r#"("acacia", 0.03)"#, r#"("acasia", 0.03)"#, "unknown tree `acasia`"),
        (r#"("wheat", 0.4, 1.0)"#, r#"("wheat", 0.4, 3.0)"#, "from 0 to 1"),
        (r#"("wheat", 0.4, 1.0)"#, r#"("wheat", 0.9, 1.0)"#, "add up to at most 1"),
    ] {
        let setup = edited("world/data/voxels/terrain.ron", from, to);
        let world = Voxels::new_world(1, false);
        let error = Voxels::load_content(&setup.assets, &world).err().unwrap().to_string();
        assert!(error.contains(cause) && error.contains("terrain.ron:"), "{error}");
    }
}

#[test]
fn an_edit_of_the_terrain_changes_only_land_that_has_not_been_near() {
    let mut stage = Stage::generated(7, view(1));
    let [near, far] = [0, 800].map(|x| area([x, 0, 0], [16, 40, 16]));
    let before = stage.look([0, 90, 0], 0.0, 0.0).read(near);
    stage
        .0
        .reload(edited(
            "world/data/voxels/terrain.ron",
            r#"deep_rock: "slate""#,
            r#"deep_rock: "brick""#,
        ))
        .unwrap();
    assert!(stage.blocks(far, "brick") > 1000);
    assert!(stage.read(near) == before);
}

#[test]
fn a_world_whose_species_is_renamed_still_opens() {
    let renamed =
        edited("vegetation/data/species/birch.ron", r#"name: "birch""#, r#"name: "silver""#);
    let error = Voxels::load_content(&renamed.assets, &Voxels::new_world(7, false)).err().unwrap();
    assert!(error.to_string().contains("terrain.ron:"), "{error}");

    let saved = Stage::generated(7, view(1)).0.mode.metadata().clone();
    let mut stage = Stage::open(renamed, Origin::unsaved(saved), view(1));
    assert!(stage.0.take_notices().iter().any(|notice| notice.contains("`birch`")));
}

#[test]
fn mistakes_in_scenes_are_reported_at_their_step() {
    let mut stage = Stage::empty(setup(), 1);
    for (step, cause) in [
        (r#"Fill(box: (0, 250, 0, 1, 7, 1), block: "stone")"#, "reaches y = 256"),
        (r#"Fill(box: (0, 0, 0, 1, 1, 1), block: "stoen")"#, "`stone`"),
        ("Count(box: (0, 0, 0, 1025, 1, 1))", "from 1 to 1024"),
        ("Light(0, -1, 0)", "from 0 to 255"),
        ("Eye(at: (0.0, NaN, 0.0))", "height"),
        ("Eye(at: (0.0, 0.0, 0.0), pitch: 91.0)", "pitch"),
    ] {
        let error = stage.try_play(step).unwrap_err().to_string();
        assert!(error.contains(cause) && error.contains("test:1:"), "{error}");
    }
}
