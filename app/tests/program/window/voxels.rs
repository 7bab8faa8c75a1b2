//! Playing among blocks, and changing between the modes.

use super::*;

/// A floor whose top is at y = 11, and an eye above it that looks north and down.
const FLOOR: &str = r#"Eye(at: (0.5, 14.0, 0.5), yaw: 0.0, pitch: -45.0),
    Fill(box: (-9, 10, -9, 19, 1, 19), block: "stone")"#;

fn counts(home: &Home, boxes: &[&str]) -> Vec<Value> {
    let steps: Vec<_> = boxes.iter().map(|area| format!("Count(box: ({area}))")).collect();
    let lines = home.play_voxels("w", &steps.join(", "));
    lines.into_iter().map(|line| line["blocks"].clone()).collect()
}

#[test]
fn a_player_lands_digs_builds_undoes_walks_and_comes_back_to_the_same_place() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    home.play_voxels("w", FLOOR);
    let window = desktop.open("--world w --view-distance 1", "w", &[]);
    window.send("key p windowsize WINDOW 640 360").send("key f");
    // The first click only takes the mouse. The second digs the block two to the north.
    window.send("mousemove 320 180 click 1").send("click 1");
    // A quarter turn to the east is 750 steps. The glass is undone, and the brick redone.
    window.send("mousemove_relative 750 0").send("key 3 click 3").send("key 4 click 3");
    window.send("key ctrl+z").send("key ctrl+z").send("key ctrl+y");
    // Nothing is built where the player stands.
    window.send("mousemove_relative 0 500").send("click 3").send("mousemove_relative -- 0 -500");
    window.send("key m").send("type home").send("key Return").send("key Escape");
    window.send("keydown w sleep 2 keyup w");
    window.quit();

    let info = home.run("world info w");
    // The brick has stopped the walk.
    let expected = ["1.70, 12.62, 0.50; yaw 90, pitch -30", "walking", "bookmarks:   home"];
    assert!(expected.iter().all(|text| info.contains(text)), "{info}");
    let found = counts(home, &["0, 10, -2, 1, 1, 1", "2, 11, 0, 1, 1, 1", "-9, 10, -9, 19, 5, 19"]);
    assert!(found[0]["air"] == 1 && found[1]["brick"] == 1, "{found:?}");
    assert_eq!(found[2], serde_json::json!({"air": 4 * 361, "stone": 360, "brick": 1}));

    let window = desktop.open("--view-distance 1", "w", &[]);
    window.send("key p windowsize WINDOW 640 360");
    window.quit();
    let again = home.run("world info w");
    assert!(expected.iter().all(|text| again.contains(text)), "{again}");
}

#[test]
fn the_menu_makes_and_opens_worlds_of_the_other_mode() {
    let desktop = Desktop::new();
    let options = "--world-size 1024 --view-distance 1";
    let mut window =
        desktop.open(&format!("--mode voxels --seed 3 {options}"), "Seed.3..voxels.", &[]);
    window.send("key p windowsize WINDOW 640 480 key Escape").send("mousemove 200 170 click 1");
    window.send("type Flat").send("mousemove 330 170 click 1");
    desktop.xdotool("mousemove 527 170 click 1");
    window.await_title("Flat");
    window.send("key p key Escape").send("mousemove 120 232");
    desktop.xdotool("click 1");
    window.await_title("Seed.3..voxels.");
    window.quit();
    let info = desktop.home.run("world info data/tilewood/worlds/Flat.tilewood");
    assert!(info.contains("mode:        tiles"), "{info}");

    // `--mode` passes over the last world, which is of voxels.
    desktop.open(&format!("--mode tiles {options}"), "Flat", &[]).quit();
}
