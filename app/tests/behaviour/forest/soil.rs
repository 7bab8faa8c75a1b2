//! Water in the soil, seeds on built ground, and land that was left.

use super::*;

/// A valley with a pond of 800 tiles, a patch of dirt and a patch of embers.
fn valley(setup: Setup) -> (Stage, TileRect) {
    let mut stage = Stage::empty(setup);
    stage
        .fill(rect(-210, -40, 420, 50), "stone")
        .fill(rect(-200, -10, 400, 20), "air")
        .fill(rect(-40, -25, 80, 15), "air")
        .fill(rect(-40, -25, 80, 10), "water");
    stage.fill(rect(50, -11, 20, 1), "dirt").fill(rect(-70, -11, 20, 1), "embers");
    (stage, rect(-200, -40, 400, 140))
}

#[test]
fn rain_puts_out_fire_and_runs_off_into_a_pond_which_is_then_as_it_was_and_asleep() {
    // Embers burn out by themselves within ten storms, but not within one.
    let (mut dry, area) = valley(setup_without_plants());
    assert!(dry.run(120).count(area).tags["burning"] > 10);

    let (mut stage, area) = valley(setup_without_plants());
    for storm in 0..10 {
        stage.play("Rain(1.0), Run(120)");
        let wet = stage.count(area);
        assert!(wet.blocks["rain"] > 100 && wet.tags["burning"] == 0, "storm {storm}: {wet:?}");
        stage.play("Rain(0.0), Run(130)");
    }
    let runoff = stage.run(300).blocks(rect(-40, -25, 80, 15), "rainwater");
    assert!(runoff > 80, "the pond has risen by {runoff} tiles");
    assert!(stage.blocks(area, "mud") > 3);
    stage.play("Growth(20.0), Run(2000), Growth(1.0)");
    let after = stage.run(300).count(area).blocks;
    assert!(
        after["water"] == 800 && after.keys().all(|name| !name.starts_with("rain")),
        "{after:?}"
    );
    // Mud still dries, one tile at a time, and each wakes its block for a moment.
    assert!((0..4).any(|_| stirred_blocks(stage.run(5)) == 0));
    assert!(stirred_blocks(stage.fill(rect(0, 50, 2, 2), "sand")) > 0);
}

/// The blocks in which something has stirred in the last four ticks, after one more.
fn stirred_blocks(stage: &mut Stage) -> usize {
    stage.0.start_capture("stirred_at", Some("wake_fluids")).unwrap();
    let readback = stage.run(1).0.engine.take_mail("capture").unwrap();
    let ticks: Vec<u32> = bytemuck::pod_collect_to_vec(&readback.bytes);
    ticks.iter().filter(|&&tick| u64::from(tick) + 4 >= stage.0.mode.world.metadata.tick).count()
}

#[test]
fn rainwater_soaks_into_soil_and_stays_on_rock() {
    let mut stage = Stage::empty(setup_without(&["transform"]));
    // The soil ends within a cell, and on the border of two.
    let grounds = [(-200, "dirt", 3), (-100, "dirt", 0), (20, "stone", 3)];
    let basins = grounds.map(|(x, ground, height)| {
        let basin = rect(x, 0, 60, 20);
        stage
            .room(basin, "stone")
            .fill(rect(x, height - 20, 60, 20), ground)
            .fill(rect(x, height, 60, 1), "rainwater");
        basin
    });
    // Some three quarters of what is left go in 100 ticks, each drop by chance.
    stage.run(700);
    assert_eq!(basins.map(|basin| stage.blocks(basin, "rainwater")), [0, 0, 60]);
}

#[test]
fn a_drought_browns_a_slope_except_by_its_pond_and_rain_greens_it_again() {
    let mut stage = Stage::empty(setup_without(&["transform"]));
    stage.fill(rect(-200, -20, 400, 17), "dirt").fill(rect(-200, -3, 400, 3), "grass");
    stage.fill(rect(110, -8, 12, 8), "water");
    for (species, x) in [("oak", -100), ("tall_grass", -170), ("cactus", -30), ("oak", 100)] {
        stage.play(&format!("Plant(species: {species:?}, at: ({x}, 0))"));
    }
    let [slope, shore] = [rect(-200, -3, 200, 150), rect(90, -3, 50, 150)];
    let before = stage.run(70).count(slope);
    stage.play("Growth(400.0), Run(640), Growth(1.0), Run(30)");
    let [dry, wet] = [slope, shore].map(|area| stage.count(area));
    assert!(dry.blocks["wilted_grass"] > 550 && dry.walls["wilted_leaves"] > 1000, "{dry:?}");
    assert!(dry.walls["straw"] > 10 && !dry.walls.contains_key("oak_leaves"), "{dry:?}");
    assert_eq!(dry.walls["cactus_flesh"], before.walls["cactus_flesh"]);
    assert!(wet.walls.keys().chain(wet.blocks.keys()).all(|name| !name.starts_with("wilted")));
    stage.play("Rain(0.3), Growth(30.0), Run(500)");
    let after = stage.count(slope);
    assert!(
        after.blocks["grass"] == 600 && !after.walls.contains_key("wilted_leaves"),
        "{after:?}"
    );
}

#[test]
fn a_ditch_greens_a_desert() {
    let dunes = rect(-1520, -20, 100, 150);
    let [dry, watered] = ["sandstone", "water"].map(|ditch| {
        let mut stage = Stage::generated(setup(), 1);
        stage.play("Surface(-1480), Rain(0.0), Wind(0.0)");
        stage.fill(rect(-1486, 20, 14, 5), "sandstone").fill(rect(-1485, 21, 12, 4), ditch);
        stage.play("Growth(40.0), Run(1100)");
        stage.count(dunes)
    });
    let plants = |count: &Count| count.plants.values().sum::<u32>();
    assert!(plants(&dry) <= 1 && plants(&watered) >= 6, "{dry:?} and {watered:?}");
    // It is too hot for meadow grass. These are the leaves of jungle grass and ferns.
    let green = |count: &Count| -> u32 {
        ["palm_leaves", "fern_leaves"].iter().filter_map(|&leaves| count.walls.get(leaves)).sum()
    };
    assert!(green(&dry) == 0 && green(&watered) > 50, "{dry:?} and {watered:?}");
}

#[test]
fn seeds_root_on_built_soil_in_daylight_and_neither_on_rock_nor_in_the_dark() {
    let mut stage = Stage::empty(setup());
    let beds = [
        (-240, "dirt", "air"),
        (-120, "dirt", "glass"),
        (0, "dirt", "stone"),
        (120, "stone", "air"),
    ];
    let beds = beds.map(|(x, ground, roof)| {
        let bed = rect(x, -8, 60, 50);
        stage
            .room(bed, roof)
            .fill(rect(x, -8, 60, 4), ground)
            .fill(rect(x, -4, 60, 1), "grass_seed");
        bed
    });
    stage.play("Growth(2.0), Run(450)");
    let plants = beds.map(|bed| stage.count(bed).plants.values().sum::<u32>());
    assert!(plants[0] >= 8 && plants[1] >= 8 && plants[2..] == [0; 2], "{plants:?}");
}

#[test]
fn a_platform_above_a_forest_is_sown_by_itself() {
    let mut stage = Stage::generated(setup(), 7);
    stage.play("Camera(-7300, 230), Wind(0.0), Rain(0.05), Lightning(false)");
    stage.fill(rect(-7360, 236, 120, 6), "dirt").play("Growth(100.0), Run(900)");
    let plants = stage.count(rect(-7360, 236, 120, 10)).plants;
    assert!(plants.values().sum::<u32>() >= 8, "{plants:?}");
}

#[test]
fn a_forest_that_was_left_has_aged_also_across_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let open = || {
        let origin = Origin::open_or_create(&folder.path().join("a"), &Tiles::new_world(7, false));
        Stage::open(setup(), origin.unwrap(), small_view())
    };
    // Roots lie in the ground, so the plot takes it in.
    let (plot, shelf) = (rect(-7420, 296, 120, 150), rect(-7280, 300, 60, 150));
    let mut stage = open();
    stage.play("Camera(-7300, 300), Rain(0.0), Wind(0.0)");
    stage.fill(rect(-7420, 296, 120, 4), "dirt").fill(rect(-7280, 296, 60, 4), "stone");
    stage.fill(rect(-7235, 300, 10, 4), "fallen_birch");
    stage.play(r#"Sow(species: "oak", at: (-7250, 300)), Run(70)"#);
    let [bare, young] = [plot, shelf].map(|area| stage.count(area));

    // No time passes on a look elsewhere.
    stage.play("Camera(0, -900), Camera(-7300, 300)");
    assert_eq!([plot, shelf].map(|area| stage.count(area)), [bare.clone(), young.clone()]);
    stage.play("Camera(0, -900), Growth(1000.0), Run(200), Save");
    drop(stage);
    let mut stage = open();
    stage.play("Camera(-7300, 300)");
    let [sown, grown] = [plot, shelf].map(|area| stage.count(area));
    assert!(bare.plants.is_empty() && sown.plants.values().sum::<u32>() >= 8, "{sown:?}");
    assert!(sown.tags["leaf"] > 200, "what came up has grown: {sown:?}");
    assert!(young.tags["leaf"] < 100 && grown.walls["oak_leaves"] > 1500, "{young:?}, {grown:?}");
    assert!(grown.blocks.get("fallen_birch").is_none_or(|&left| left < 20), "{grown:?}");
}
