//! Current, and what it drives.

use super::*;

#[test]
fn a_switch_lights_a_bulb_and_a_loop_does_not_keep_it_lit() {
    let mut stage = Stage::empty(setup_without_plants());
    let (bulb, toggle) = (rect(21, 0, 3, 3), "Toggle(rect: (-22, -2, 6, 6)), Run(150)");
    stage
        .fill(rect(-30, 0, 52, 1), "wire")
        .room(rect(-5, -8, 12, 16), "copper")
        .fill(rect(-31, 0, 1, 1), "battery")
        .fill(rect(-20, 0, 2, 1), "switch")
        .fill(bulb, "bulb");
    assert_eq!(stage.run(150).blocks(bulb, "lit_bulb"), 0);
    for lit in [9, 0, 9] {
        stage.play(toggle);
        assert_eq!(stage.blocks(bulb, "lit_bulb"), lit);
    }
    assert_eq!(stage.fill(rect(-31, 0, 1, 1), "air").run(200).blocks(bulb, "bulb"), 9);
    assert!(!stage.is_awake());
}

#[test]
fn a_pump_lifts_water_only_with_current_and_loses_none() {
    let mut stage = Stage::empty(setup_without_plants());
    let (all, upper) = (rect(0, 0, 40, 70), rect(0, 41, 40, 29));
    stage
        .room(all, "glass")
        .fill(rect(0, 0, 40, 12), "water")
        .fill(rect(0, 40, 40, 1), "glass")
        .fill(rect(0, 2, 6, 39), "glass")
        .fill(rect(0, 4, 5, 37), "air")
        .fill(rect(0, 2, 5, 2), "pump");
    let water = stage.blocks(all, "water");
    assert_eq!(stage.run(100).blocks(rect(0, 4, 5, 66), "water"), 0);
    stage.fill(rect(-1, 2, 1, 1), "battery").run(600);
    assert!(stage.blocks(upper, "water") > 100, "{:?}", stage.count(upper));
    assert_eq!(stage.blocks(all, "water"), water);
}

#[test]
fn a_pump_presses_water_round_bends() {
    let mut stage = Stage::empty(setup_without_plants());
    let last_leg = rect(30, 20, 3, 15);
    stage.room(rect(-40, -3, 50, 15), "glass").fill(rect(-40, -3, 50, 14), "water");
    let legs = [rect(0, 2, 3, 18), rect(0, 17, 33, 3), rect(30, 17, 3, 30)];
    legs.into_iter().for_each(|leg| _ = stage.fill(leg.grow(1), "glass"));
    legs.into_iter().for_each(|leg| _ = stage.fill(leg, "air"));
    stage.fill(rect(0, 1, 3, 1), "pump").fill(rect(-1, 1, 1, 1), "battery").run(500);
    assert!(stage.blocks(last_leg, "water") > 30, "{:?}", stage.count(last_leg));
}

#[test]
fn a_thermostat_keeps_a_heater_from_running_away() {
    let mut stage = Stage::empty(setup_without_plants());
    for (y, link) in [(0, "thermostat"), (20, "wire")] {
        stage
            .fill(rect(0, y, 8, 8), "brick")
            .fill(rect(1, y + 1, 1, 1), "heater")
            .fill(rect(1, y + 2, 1, 1), "wire")
            .fill(rect(1, y + 3, 1, 1), link)
            .fill(rect(0, y + 3, 1, 1), "wire")
            .fill(rect(-1, y + 3, 1, 1), "battery");
    }
    stage.run(1200);
    let [held, free] = [0, 20].map(|y| stage.temperatures(rect(0, y, 8, 8))[1]);
    assert!((50.0..140.0).contains(&held) && free > 1.5 * held, "{held} and {free}");
}
