//! The player's collision.

use super::*;

impl Stage {
    /// Holds the keys for some ticks, and returns where the feet are then.
    pub(super) fn steer(&mut self, walk: f32, jump: bool, ticks: u32) -> glam::IVec2 {
        (self.0.mode.world.player.controls.walk, self.0.mode.world.player.controls.jump) =
            (walk, jump);
        self.run(ticks).0.mode.world.player.feet().unwrap().0
    }

    pub(super) fn drop_player(&mut self, x: i32, y: i32) -> &mut Self {
        self.0.mode.world.player.place(Some(TilePos::new(x, y)));
        self
    }
}

#[test]
fn the_player_walks_up_small_steps_jumps_up_larger_ones_and_stops_at_walls() {
    let mut stage = Stage::empty(setup_without_plants());
    stage
        .fill(rect(-50, -1, 300, 1), "stone")
        .fill(rect(20, 0, 200, 3), "stone")
        .fill(rect(50, 3, 200, 12), "stone")
        .fill(rect(120, 0, 1, 200), "stone");
    assert_eq!(stage.drop_player(0, 20).steer(0.0, false, 100).to_array(), [0, 0]);
    assert_eq!(stage.steer(1.0, false, 200).to_array(), [47, 3]);
    stage.steer(1.0, true, 60);
    assert_eq!(stage.steer(1.0, false, 300).to_array(), [117, 15]);
}

#[test]
fn the_player_never_tunnels_swims_and_is_freed_when_buried() {
    let mut stage = Stage::empty(setup_without_plants());
    stage.fill(rect(-50, -300, 100, 1), "glass");
    assert_eq!(stage.drop_player(0, 350).steer(0.0, false, 450).y, -299);

    stage.room(rect(100, 0, 40, 100), "stone").fill(rect(100, 0, 40, 80), "water");
    let sunk = stage.drop_player(120, 50).steer(0.0, false, 100).y;
    assert!((35..50).contains(&sunk), "water slows the fall: {sunk}");
    assert!(stage.steer(0.0, true, 100).y > 70);

    stage.fill(rect(-200, 0, 60, 60), "stone");
    assert_eq!(stage.drop_player(-170, 10).steer(0.0, false, 100).to_array(), [-170, 60]);
}

#[test]
fn between_two_ticks_the_sprite_is_between_their_places() {
    let mut stage = Stage::empty(setup_without(&["sky"]));
    stage.fill(rect(-80, -1, 160, 1), "stone").drop_player(-40, 0).steer(1.0, false, 60);
    let camera =
        Camera::new(UVec2::new(640, 480), 16).at(stage.0.mode.world.player.centre().unwrap());
    stage.0.reconfigure(stage.0.setup().clone(), camera).unwrap();
    // The coat is the only red in its row.
    let left_edge = |stage: &mut Stage, lag| {
        stage.0.mode.lag = lag;
        let picture = stage.0.screenshot().unwrap();
        picture.pixels[240 * 640..].iter().position(|[red, _, blue]| red > blue).unwrap()
    };
    let before = left_edge(&mut stage, 0.0);
    let places = [1.0, 0.5, 0.0].map(|lag| left_edge(stage.run(u32::from(lag == 1.0)), lag));
    assert!(
        places[0].abs_diff(before) <= 1 && places.is_sorted_by(|a, b| a + 2 <= *b),
        "{before} {places:?}"
    );
}
