//! The first start, and the gallery.

use super::*;

impl Desktop {
    /// Starts for the first time, and waits until the cards show.
    pub(super) fn open_chooser(&self) -> Window<'_> {
        let window = self.open("--world-size 1024", "choose.a.world", &[]);
        window.send("");
        window
    }

    fn worlds(&self) -> Vec<String> {
        let entries = self.home.path("data/tilewood/worlds").read_dir().into_iter().flatten();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> =
            names.filter_map(|name| name.strip_suffix(".tilewood").map(String::from)).collect();
        names.sort();
        names
    }
}

#[test]
fn a_click_plays_a_showpiece_the_next_start_goes_on_and_the_menu_makes_another() {
    let desktop = Desktop::new();
    let mut window = desktop.open_chooser();
    assert!(desktop.worlds().is_empty());
    // The second click comes while the world starts, and must pour no lava.
    desktop.xdotool("mousemove 150 450 click 1 sleep 0.7 click 1");
    window.await_title("Dam.break");
    window.send("windowsize WINDOW 640 480 sleep 3 key p");
    window.quit();

    let mut window = desktop.open("--world-size 1024", "Dam.break", &[]);
    window.send("key p windowsize WINDOW 640 480 key Escape").send("mousemove 177 140 click 1");
    desktop.xdotool("mousemove 90 415 click 1");
    window.await_title("Dam.break.2");
    window.quit();
    assert_eq!(desktop.worlds(), ["Dam break", "Dam break 2"]);

    let steps = "Count(rect: (-56, 0, 172, 100)), Count(rect: (-300, -200, 600, 400))";
    let counts = desktop.home.play("data/tilewood/worlds/Dam break.tilewood", steps);
    assert!(counts[0]["blocks"]["water"].as_u64() > Some(0), "it has passed the dam: {counts:?}");
    let blocks: Vec<_> = counts[1]["blocks"].as_object().unwrap().keys().collect();
    assert_eq!(blocks, ["air", "log", "stone", "water"]);
    assert!(!desktop.home.path("dam_break.png").exists());
}

#[test]
fn a_signal_ends_the_chooser_and_leaves_no_world() {
    let desktop = Desktop::new();
    let window = desktop.open_chooser();
    window.send("windowsize WINDOW 1 1").send("windowsize WINDOW 300 200 key Tab");
    let signal = format!("kill -TERM {}", window.process.0.id());
    Command::new("sh").args(["-c", &signal]).status().unwrap();
    window.await_exit(0);
    assert!(desktop.worlds().is_empty());
}
