//! Water flows and sand falls, and none of either is made or lost.

use glam::ivec3;

use super::*;

impl Stage {
    /// Runs until nothing is awake, and returns the ticks that it took.
    fn come_to_rest(&mut self) -> u32 {
        let mut ticks = 0;
        while ticks == 0 || self.0.mode.world.is_busy() {
            self.run(50).0.draw().unwrap();
            ticks += 50;
            assert!(ticks < 6000, "it never comes to rest");
        }
        ticks
    }
}

#[test]
fn a_broken_dam_fills_its_basin_level_and_sleeps() {
    let mut stage = Stage::empty(setup(), 2);
    for corner in [ivec3(-8, 14, -8), ivec3(FAR - 5, 100, -FAR - 11)] {
        let basin = area(corner, [16, 14, 16]);
        stage.look(corner, 0.0, 0.0).room(basin, "stone").fill(area(corner, [4, 12, 16]), "water");
        assert!(stage.come_to_rest() < 1500);
        assert_eq!(stage.blocks(area(corner, [16, 3, 16]), "water"), 4 * 12 * 16);
        assert_eq!(stage.blocks(basin, "water"), 4 * 12 * 16);
    }
}

#[test]
fn a_tall_stack_of_sand_falls_whole_and_sinks_through_water() {
    let mut stage = Stage::empty(setup(), 1);
    stage.look([0, 20, 0], 0.0, 0.0).room(area([0, 1, 0], [1, 200, 1]), "glass");
    stage.fill(area([0, 1, 0], [1, 4, 1]), "water").fill(area([0, 100, 0], [1; 3]), "stone");
    stage.fill(area([0, 101, 0], [1, 70, 1]), "sand").come_to_rest();
    // Only its foot is woken, and ten steps later all of it is ten blocks lower.
    stage.fill(area([0, 100, 0], [1; 3]), "air").run(50);
    assert_eq!(stage.blocks(area([0, 91, 0], [1, 70, 1]), "sand"), 70);
    stage.come_to_rest();
    assert_eq!(stage.blocks(area([0, 1, 0], [1, 70, 1]), "sand"), 70);
    assert_eq!(stage.blocks(area([0, 71, 0], [1, 4, 1]), "water"), 4);
}

#[test]
fn a_falling_body_of_water_keeps_its_shape() {
    let mut stage = Stage::empty(setup(), 1);
    stage.look([0, 20, 0], 0.0, 0.0).fill(area([-2, 100, -2], [4, 6, 4]), "water").run(100);
    assert_eq!(stage.blocks(area([-2, 80, -2], [4, 6, 4]), "water"), 96);
}

#[test]
fn a_puddle_runs_off_a_ledge_that_is_near_and_stays_on_a_wide_floor() {
    let mut stage = Stage::empty(setup(), 2);
    let [near, far] = [3, 15].map(|x| area([x, 11, 15], [1; 3]));
    stage.look([0, 20, 0], 0.0, 0.0).fill(area([0, 10, 0], [31, 1, 31]), "stone");
    stage.fill(near, "water").fill(far, "water").come_to_rest();
    assert_eq!([near, far].map(|place| stage.blocks(place, "water")), [0, 1]);
    assert_eq!(stage.blocks(area([-1, 0, 15], [1; 3]), "water"), 1);
}

fn random_tank(stage: &mut Stage, seed: u64) -> BlockBox {
    let (mut dice, tank) = (Dice(seed), area([-19, 5, -19], [38, 40, 38]));
    stage.look([0, 20, 0], 0.0, 0.0).room(tank, "stone");
    for _ in 0..60 {
        stage.fill(dice.box_in(tank, 9), dice.pick(&["water", "water", "sand", "stone"]));
    }
    tank
}

#[test]
fn a_sealed_tank_keeps_every_block_and_sleeping_changes_nothing() {
    let [mut sleeping, mut woken] = [(); 2].map(|()| Stage::empty(setup(), 3));
    for seed in [1, 2] {
        let tank = random_tank(&mut sleeping, seed);
        random_tank(&mut woken, seed);
        let (before, counts) = (sleeping.read(tank), sleeping.count(tank));
        for _ in 0..40 {
            // Writing it over itself wakes all of it.
            let blocks = woken.read(tank);
            woken.0.write(&blocks).unwrap();
            woken.run(15);
        }
        assert!(sleeping.run(600).read(tank) == woken.read(tank));
        assert!(sleeping.read(tank) != before);
        assert_eq!(sleeping.count(tank), counts);
    }
}

#[test]
fn water_favours_no_direction() {
    let mut stage = Stage::empty(setup(), 2);
    stage.look([0, 20, 0], 0.0, 0.0).room(area([-24, 1, -24], [48, 20, 48]), "stone");
    stage.fill(area([-3, 1, -3], [6, 16, 6]), "water").come_to_rest();
    let halves = [
        ([-24, -24], [24, 48]),
        ([0, -24], [24, 48]),
        ([-24, -24], [48, 24]),
        ([-24, 0], [48, 24]),
    ];
    for ([x, z], [width, depth]) in halves {
        let half = stage.blocks(area([x, 1, z], [width, 1, depth]), "water");
        assert!(half.abs_diff(6 * 16 * 6 / 2) < 30, "{half} blocks are in the half from {x}, {z}");
    }
}

#[test]
fn a_flood_that_is_saved_or_left_goes_on_as_it_would_have() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flood.tilewood");
    let open = || {
        Stage::open(
            setup(),
            Origin::open_or_create(&path, &Voxels::new_world(1, true)).unwrap(),
            view(3),
        )
    };
    let mut stage = open();
    let tank = random_tank(&mut stage, 3);
    stage.run(42).play("Save");
    let expected = stage.run(300).read(tank);
    drop(stage);

    let mut reopened = open();
    reopened.run(100).look([900, 20, 0], 0.0, 0.0).look([0, 20, 0], 0.0, 0.0);
    assert!(reopened.run(200).read(tank) == expected);
}
