//! Heat: how it spreads, what it changes, and where it stays.

use super::*;

#[test]
fn heat_is_conserved_in_a_closed_box_and_then_sleeps() {
    // The box lies on the corner of the world texture.
    let (mut stage, inside) = (Stage::empty(setup_without_plants()), rect(-6, -6, 12, 12));
    stage.room(inside, "insulator").fill_at(inside, "copper", -100.0).fill_at(
        rect(-6, -6, 4, 12),
        "copper",
        800.0,
    );
    for ticks in [1, 30, 1200] {
        assert_eq!(stage.run(ticks).temperatures(inside)[1].round(), 200.0);
    }
    let [coldest, mean, hottest] = stage.temperatures(inside);
    assert!((mean - 200.0).abs() < 1e-3 && hottest - coldest < 2.0, "{coldest} to {hottest}");
    assert!(!stage.is_awake());
}

#[test]
fn heat_goes_with_a_block_however_it_moves() {
    let (mut stage, shaft) = (Stage::empty(setup_without_plants()), rect(-20, -60, 40, 120));
    for (block, temperature) in [("sand", 500.0), ("water", 85.0), ("methane", 200.0)] {
        stage.room(shaft, "insulator").fill_at(rect(-5, -5, 10, 10), block, temperature).run(200);
        assert_eq!(stage.blocks(rect(-5, -5, 10, 10), block), 0);
        assert_eq!(stage.temperatures(shaft), [temperature; 3], "{block}");
    }
}

#[test]
fn melting_takes_its_latent_heat() {
    let mut stage = Stage::empty(setup_without_plants());
    // Ice takes 5 units to reach 0 °C and 60 to melt. Copper gives 0.8 for each degree.
    let cells = [(0, 50.0), (10, 126.25)];
    for (x, temperature) in cells {
        stage.room(rect(x, 0, 1, 2), "insulator").fill(rect(x, 1, 1, 1), "ice").fill_at(
            rect(x, 0, 1, 1),
            "copper",
            temperature,
        );
    }
    stage.run(400);
    for ((x, _), (block, temperature)) in cells.into_iter().zip([("ice", 0.0), ("water", 20.0)]) {
        assert_eq!(stage.blocks(rect(x, 1, 1, 1), block), 1);
        let found = stage.temperatures(rect(x, 1, 1, 1))[1];
        assert!((found - temperature).abs() < 0.5, "{block} at {found}");
    }
}

#[test]
fn a_pot_on_lava_boils_and_lava_on_a_lake_boils_it_and_sets() {
    let mut stage = Stage::empty(setup_without_plants());
    let (pot, lake) = (rect(-120, 2, 40, 28), rect(0, 0, 80, 70));
    stage
        .fill(rect(-130, -20, 60, 24), "stone")
        .fill(rect(-128, -18, 56, 22), "lava")
        .fill(rect(-122, 0, 44, 30), "metal")
        .fill(pot, "air")
        .fill(rect(-120, 2, 40, 10), "water")
        .fill(lake.grow(1), "glass")
        .fill(rect(0, 0, 80, 71), "air")
        .fill(rect(0, 0, 80, 30), "water")
        .fill(rect(30, 35, 20, 15), "lava");
    let (mut bubbles, mut steam) = (0, 0);
    for _ in 0..8 {
        bubbles = bubbles.max(stage.run(100).blocks(rect(-120, 2, 40, 4), "steam"));
        steam = steam.max(stage.blocks(lake.grow(30), "steam"));
    }
    assert!(bubbles > 10 && stage.blocks(pot, "water") < 200, "{:?}", stage.count(pot));
    let sunk = stage.blocks(rect(0, 0, 80, 25), "stone");
    assert!(steam > 100 && sunk > 150, "{steam} steam, {sunk} stone");
}

#[test]
fn generated_magma_and_ice_are_at_rest_until_they_are_disturbed() {
    for (seed, camera, block) in [(7, "Camera(0, -1600)", "lava"), (1, "Surface(-3800)", "ice")] {
        let mut stage = Stage::generated(setup_without_plants(), seed);
        stage.play(&format!("{camera}, Rain(0.0)"));
        let area = TileRect::spanning(stage.0.view().tile(), stage.0.view().tile()).grow(200);
        let before = stage.count(area);
        let after = stage.run(100).count(area);
        assert!(before.blocks[block] > 200, "{before:?}");
        assert_eq!(
            (before.blocks[block], before.temperature),
            (after.blocks[block], after.temperature)
        );

        let own = stage.find(area, block)[100];
        let spot = TileRect::spanning(own, own);
        let laid = stage.fill(spot, "tungsten").run(100).temperatures(spot)[1];
        assert!((laid - 20.0).abs() > 3.0, "tungsten stayed at {laid} in {block}");
    }
}

#[test]
fn hot_blocks_light_what_is_behind_them_and_glow() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.play(r#"Time(0.0), Fill(rect: (-40, -40, 80, 80), wall: "brick")"#);
    let colors = [400.0, 800.0, 1400.0].map(|temperature| {
        let picture = stage.fill_at(rect(-5, -5, 10, 10), "tungsten", temperature).0.screenshot();
        let pixels = picture.unwrap().pixels;
        [320, 360].map(|x| pixels[240 * 640 + x])
    });
    let [[cool, dark], [red, _], [yellow, lit]] = colors;
    assert!(cool[0] < 60 && red[0] > 150 && red[1] < 100 && yellow[1] > 130, "{colors:?}");
    assert!(lit[0] > dark[0] + 20, "it lights nothing: {colors:?}");
    stage.play("Thermal(true)");
    let [red, green, blue] = stage.0.screenshot().unwrap().pixels[240 * 640 + 320];
    assert!(red > 240 && green > 220 && blue < 100, "{red} {green} {blue}");

    stage.play(r#"Fill(rect: (-5, -5, 10, 10), wall: "planks"), Run(60)"#);
    assert!(stage.count(rect(-5, -5, 10, 10)).tags["burning"] > 50);
}

#[test]
fn heat_is_saved_and_a_chunk_that_takes_the_slot_has_none_of_it() {
    let (mut stage, bar) = (Stage::empty(setup_without_plants()), rect(-10, 0, 20, 2));
    stage.fill(bar, "metal").fill_at(rect(-10, 0, 5, 2), "metal", 900.0).run(50);
    let before = stage.count(bar);
    stage.play("Camera(1024, 0)");
    // Turned by a rule, and not placed, a block would show what its slot holds.
    let snapshot = stage.0.snapshot().unwrap();
    let in_its_slots = rect(1014, 0, 20, 2);
    assert!(in_its_slots.tiles().all(|tile| snapshot.state(tile) == Default::default()));
    stage.play("Camera(0, 0)");
    assert_eq!(stage.count(bar), before);
}
