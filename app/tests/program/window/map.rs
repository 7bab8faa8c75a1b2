//! The map and its bookmarks.

use glam::{IVec2, ivec2};
use tilewood_world::SaveFile;

use super::*;

/// Solid rock with one room, which is to the right of the view.
const LAND: &str = r#"Camera(0, 0), Fill(rect: (-300, -300, 600, 290), block: "stone"),
    Fill(rect: (160, -150, 30, 20), block: "air")"#;

/// In a window of 800 by 600, the middle of the map is at (290, 304).
fn from_middle(right: i32, down: i32) -> String {
    format!("mousemove {} {}", 290 + right, 304 + down)
}

#[test]
fn the_paused_map_pans_zooms_keeps_bookmarks_and_takes_a_walker_to_open_space() {
    let desktop = Desktop::new();
    desktop.home.play("w", LAND);
    let window = desktop.open("--world w --world-size 1024", "w", &[]);
    let mark = |at: String, name: &str| {
        window.send(&format!("{at} click 3")).send(&format!("type {name}")).send("key Return");
    };
    let drag = |from: String, to: String| {
        window.send(&format!("{from} mousedown 1")).send(&to).send("mouseup 1");
    };
    window.send("key p windowsize WINDOW 800 600").send("key m");
    // A pixel is two tiles. The letters of a name are no shortcuts: `m` would close the map.
    mark(from_middle(-100, -50), "camp");
    drag(from_middle(0, 0), from_middle(50, 0));
    mark(from_middle(-100, -50), "panned");
    // Under Xvfb a press and a release are a notch each. One notch leaves a tile to a pixel.
    window.send(&format!("{} mousedown 4", from_middle(-100, -50)));
    mark(from_middle(-100, 50), "moved");
    drag(from_middle(-100, 40), from_middle(-60, 80));

    // Escape closes the map and opens no menu. It opens on the player, and the click is on rock.
    window.send("key Escape").send("key f").send("key m");
    window.send(&format!("{} click 1", from_middle(130, 140)));
    window.quit();

    let file = SaveFile::open(&desktop.home.path("w")).unwrap();
    let (names, places): (Vec<&str>, Vec<IVec2>) =
        file.metadata().bookmarks.iter().map(|(name, tile)| (name, tile.0)).unzip();
    assert_eq!(names, ["camp", "panned", "moved"]);
    assert_eq!(places, [ivec2(-200, 100), ivec2(-300, 100), ivec2(-260, -30)]);
    assert_eq!(file.metadata().player.map(|feet| feet.0), Some(ivec2(162, -143)));
}
