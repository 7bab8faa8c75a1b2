//! Charges, and vessels that burst.

use super::*;

fn detonate(stage: &mut Stage, x: i32, y: i32, half: u32) {
    let charge = rect(x - half as i32, y - half as i32, 2 * half, 2 * half);
    stage.fill(charge, "dynamite").fill(rect(x, y, 1, 1), "blast");
}

#[test]
fn craters_are_round_and_grow_with_the_charge() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.fill(rect(-100, -60, 240, 120), "stone");
    let charges = [(0, 2), (-60, 1), (80, 5)];
    charges.into_iter().for_each(|(x, half)| detonate(&mut stage, x, 0, half));
    let stone = stage.run(5).find(rect(-100, -60, 240, 120), "stone");
    let areas = charges.map(|(x, _)| {
        let distance =
            |tile: &TilePos| (tile.0.as_vec2() + 0.5 - glam::vec2(x as f32, 0.0)).length();
        let radius = stone.iter().map(distance).fold(f32::MAX, f32::min);
        let around = TileRect::spanning(TilePos::new(x, 0), TilePos::new(x, 0));
        let around = around.grow(radius as i32 + 4);
        let gone = around.size().element_product() - stage.blocks(around, "stone");
        let disc = std::f32::consts::PI * radius * radius;
        assert!((gone as f32 / disc - 1.0).abs() < 0.1, "{gone} tiles within {radius}");
        gone
    });
    assert!(areas[0] > 2 * areas[1] && areas[2] > 3 * areas[0], "{areas:?}");
}

#[test]
fn charges_that_are_lit_together_each_go_off_in_full() {
    let mut stage = Stage::empty(setup_without_plants());
    let boxes: Vec<_> = (0..30).map(|at| rect(at % 10 * 24 - 120, at / 10 * 24, 21, 21)).collect();
    for &rock in &boxes {
        stage.fill(rock, "stone").fill_at(rock.grow(-10), "dynamite", 600.0);
    }
    stage.run(40);
    let left: Vec<u32> = boxes.into_iter().map(|rock| stage.blocks(rock, "stone")).collect();
    assert!(left.iter().all(|&stone| stone == left[0] && stone < 320), "{left:?}");
}

#[test]
fn rubble_liquid_and_sparks_fly_and_land() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.fill(rect(-250, -40, 500, 48), "stone").fill(rect(-12, 4, 8, 4), "mercury");
    detonate(&mut stage, 0, 0, 2);
    let sky = rect(-250, 20, 500, 150);
    let flying = stage.run(30).count(sky).blocks;
    assert!(flying["gravel"] > 50 && flying["mercury"] > 10 && flying["spark"] > 0, "{flying:?}");
    let rubble = stage.blocks(rect(-250, -40, 500, 210), "gravel");
    assert_eq!(stage.run(300).blocks(rect(-250, -40, 500, 60), "gravel"), rubble);
    let thrown_out = [-250, 20].map(|x| stage.blocks(rect(x, 8, 230, 12), "gravel"));
    assert!(thrown_out.iter().all(|&gravel| gravel > 15), "{thrown_out:?}");
}

#[test]
fn a_blast_fells_a_tree_and_throws_the_player_unless_metal_shields_them() {
    let mut stage = Stage::empty(setup());
    stage.fill(rect(-300, -30, 300, 30), "basalt").fill(rect(0, -30, 300, 30), "clay");
    for (x, is_shielded) in [(-150, true), (100, false)] {
        stage.play(&format!(r#"Plant(species: "oak", at: ({}, 0)), Run(5)"#, x - 12));
        for side in [x - 5, x + 4].into_iter().filter(|_| is_shielded) {
            stage.fill(rect(side, 0, 1, 60), "metal");
        }
        stage.drop_player(x + 14, 0).run(2);
        detonate(&mut stage, x, 3, 3);
        let feet = stage.steer(0.0, false, 30);
        // A tree that had stopped on flying rubble would still stand, as timber.
        let standing = stage.run(350).count(rect(x - 120, 40, 240, 80)).tags["wood"];
        assert_eq!(feet.x > x + 20 && feet.y > 10, !is_shielded, "{feet}");
        assert_eq!(standing > 10, is_shielded, "{standing}");
    }
}

#[test]
fn steam_bursts_a_sealed_vessel_and_not_one_with_a_vent() {
    let mut stage = Stage::empty(setup_without_plants());
    let vessels = [rect(-100, 0, 20, 20), rect(100, 0, 20, 20)];
    for vessel in vessels {
        let x = vessel.min().0.x;
        stage
            .fill(vessel.grow(2), "tungsten")
            .fill(vessel, "air")
            .fill(rect(x, 0, 20, 12), "water")
            .fill(rect(x - 2, -2, 24, 2), "hot_plate");
    }
    let before = stage.fill(rect(108, 20, 3, 2), "air").run(1).count(vessels[0].grow(2));
    stage.run(900);
    let walls = vessels.map(|vessel| stage.blocks(vessel.grow(2), "tungsten"));
    assert!(walls[0] + 20 < before.blocks["tungsten"], "{walls:?}");
    assert_eq!(walls[1], before.blocks["tungsten"] - 6);
}
