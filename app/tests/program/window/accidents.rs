//! What goes wrong while the window is open loses no world.

use super::*;

/// Pauses, and paints one tile of stone.
const PAINT: &str =
    "key p windowsize WINDOW 640 480 key 6 mousemove 322 250 click --repeat 6 --delay 1 5";
const FAR_BRICKS: &str =
    r#"Camera(5000, 0), Fill(rect: (5000, 0, 5, 5), block: "brick"), Camera(0, 0)"#;

impl Desktop {
    /// Opens a world that has bricks far from the view, and paints a stone in it.
    fn open_and_paint(&self, path: &str, more: &str, variables: &[(&str, &str)]) -> Window<'_> {
        self.home.play(path, FAR_BRICKS);
        let window = self.open(&format!("--world {path} --world-size 1024 {more}"), "w", variables);
        window.send(PAINT).send("click 1");
        window
    }

    /// The stones and the bricks of a saved world.
    fn stones_and_bricks(&self, path: &str) -> [Option<u64>; 2] {
        let steps = "Camera(5000, 0), Count(rect: (5000, 0, 5, 5)), Camera(0, 0), Count(rect: (-99, -99, 200, 200))";
        let counts = self.home.play(path, steps);
        [&counts[1]["blocks"]["stone"], &counts[0]["blocks"]["brick"]].map(Value::as_u64)
    }

    /// Puts a file in the place of the folder `disk`, so that nothing can be saved there.
    fn unplug(&self) {
        std::fs::remove_dir_all(self.home.path("disk")).unwrap();
        self.home.write("disk", "");
    }
}

const WHOLE: [Option<u64>; 2] = [Some(1), Some(25)];

#[test]
fn quitting_stops_if_the_save_fails_and_offers_to_try_again_or_save_elsewhere() {
    const REFUSAL: &str = "not saved, so the window stays open";
    let desktop = Desktop::new();
    let window = desktop.open_and_paint("disk/w", "", &[]);
    desktop.unplug();
    window.send("key ctrl+q").await_log(REFUSAL, 1).send("key Escape");
    window.send("key ctrl+q").await_log(REFUSAL, 2).send("key ctrl+q").await_log(REFUSAL, 3);
    std::fs::remove_file(desktop.home.path("disk")).unwrap();
    assert!(window.quit().contains("is written anew"));
    assert_eq!(desktop.stones_and_bricks("disk/w"), WHOLE);

    let window = desktop.open("--world disk/w --world-size 1024", "w", &[]);
    window.send("key p windowsize WINDOW 640 480");
    desktop.unplug();
    // The field with the path takes the focus first.
    window.send("key ctrl+q").await_log(REFUSAL, 1).send("key Tab").send("key ctrl+a type safe/w");
    desktop.xdotool("key Return");
    window.await_exit(0);
    assert_eq!(desktop.stones_and_bricks("safe/w"), WHOLE);
}

#[test]
fn a_signal_with_nowhere_to_save_rescues_the_world() {
    let desktop = Desktop::new();
    let window = desktop.open_and_paint("disk/w", "", &[]);
    desktop.unplug();
    Command::new("sh")
        .args(["-c", &format!("kill -TERM {}", window.process.0.id())])
        .status()
        .unwrap();
    let rescued = "data/tilewood/worlds/w (rescued).tilewood";
    assert!(window.await_exit(1).contains(rescued));
    assert_eq!(desktop.stones_and_bricks(rescued), WHOLE);
}

#[test]
fn a_failure_in_a_frame_saves_the_world_and_the_window_goes_on() {
    let desktop = Desktop::new();
    // In a window of more than 1,365 pixels, this passes the limit of a texture's side.
    let graph = r#"Graph(resources: {"wide": Texture(format: R8Unorm, size: "(screen.x * 6, 1)")},
        tick: [Include("default.ron")], frame: [Include("default.ron")])"#;
    desktop.home.write("wide.ron", graph);
    let window = desktop.open_and_paint("w", "--graph wide.ron", &[]);
    window.send("windowsize WINDOW 1400 100").await_log("the world is saved at tick", 1);
    assert!(window.log().contains("wide.ron:1:"), "{}", window.log());
    window.send("windowsize WINDOW 320 240").send("key F2").await_log("the picture is in", 1);
    // This kills it.
    drop(window);
    assert_eq!(desktop.stones_and_bricks("w"), WHOLE);
}

#[test]
fn the_menu_goes_back_to_an_earlier_copy() {
    let desktop = Desktop::new();
    let window = desktop.open_and_paint("w", "", &[]);
    window.send("key ctrl+s").await_log("saved at tick", 1);
    window.send("key Escape").send("mousemove 335 209").send("click 1");
    window.send("mousemove 155 233");
    desktop.xdotool("click 1");
    wait_until("it has gone back", || window.log().contains("is back as it was"));
    window.quit();
    assert_eq!(desktop.stones_and_bricks("w"), [None, Some(25)]);
    let backups = desktop.home.run("world backups w");
    let undo = backups.lines().find(|line| line.contains("before restoring")).unwrap();
    desktop.home.run(&format!("world restore w {}", undo.split_whitespace().next().unwrap()));
    assert_eq!(desktop.stones_and_bricks("w"), WHOLE);
}

#[test]
fn a_damaged_last_world_is_left_alone_and_another_opens() {
    let desktop = Desktop::new();
    desktop.open_and_paint("w", "", &[]).quit();
    desktop.home.write("w", "SQLite format 3");
    let told = desktop.open("--world-size 1024", "First.world", &[]).quit();
    assert!(told.contains("truncated") && told.contains("Another world is open"), "{told}");
    assert_eq!(desktop.home.read("w"), "SQLite format 3");

    // That one is now the last. It opens, but its stored terrain is nonsense.
    let first = desktop.home.path("data/tilewood/worlds/First world.tilewood");
    std::fs::copy(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/worlds/version-1.tilewood"), &first)
        .unwrap();
    rusqlite::Connection::open(first)
        .unwrap()
        .execute("UPDATE world SET terrain = '('", [])
        .unwrap();
    let told = desktop.open("--world-size 1024", "First.world.2", &[]).quit();
    assert!(told.contains("the terrain stored in the world"), "{told}");
}

#[test]
fn graphs_that_read_the_screen_or_lack_a_node_run_on_either_backend() {
    let desktop = Desktop::new();
    // This is what the inspector adds to show `screen`.
    let graph = r#"Graph(disable: ["survey"], tick: [Include("default.ron")],
        frame: [Include("default.ron"), Readback(name: "peek", from: "screen")])"#;
    desktop.home.write("peek.ron", graph);
    for backend in ["vulkan", "gl"] {
        let path = format!("{backend}/w");
        let window =
            desktop.open_and_paint(&path, "--graph peek.ron", &[("WGPU_BACKEND", backend)]);
        window.send("key m").send("key m");
        let told = window.quit();
        assert!(!told.contains("error"), "{told}");
        assert_eq!(desktop.stones_and_bricks(&path), WHOLE);
    }
}
