//! Stamps, the tools for areas, and what a reopened window remembers.

use super::*;

/// The view is 800 by 600 pixels round the origin, four to a tile.
fn at(x: i32, y: i32) -> String {
    format!("mousemove {} {}", 402 + 4 * x, 298 - 4 * y)
}

fn drag(from: [i32; 2], to: [i32; 2]) -> String {
    format!("{} mousedown 1 {} mouseup 1", at(from[0], from[1]), at(to[0], to[1]))
}

fn counts(home: &Home, rects: &[&str]) -> Vec<Value> {
    let steps: Vec<_> = rects.iter().map(|rect| format!("Count(rect: ({rect}))")).collect();
    home.play("w", &steps.join(", ")).into_iter().map(|line| line["blocks"].clone()).collect()
}

#[test]
fn areas_are_filled_replaced_cut_turned_pasted_and_kept_and_each_is_one_undo() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    home.play("w", r#"Camera(0, 0), Fill(rect: (-60, 0, 10, 10), block: "glass"), Fill(rect: (-59, 1, 8, 8), block: "air")"#);
    let window = desktop.open("--world w --world-size 1024", "w", &[]);
    window.send("key p windowsize WINDOW 800 600 key 6 g").send(&drag([0, 0], [9, 3]));
    window.send(&format!("key g 7 {} click 1", at(-55, 5)));
    window.send(&format!("key g {} click 1", at(-60, 0))).send("key ctrl+z");
    window.send("key e").send("type brick").send("key Return").send(&drag([0, 0], [2, 20]));

    // The bar is cut, stood on end, and pasted twice; the second is undone.
    window.send("key c").send(&drag([0, 0], [9, 3])).send("key ctrl+x").send("key o");
    window
        .send(&format!("{} click 1", at(42, 5)))
        .send(&format!("{} click 1", at(60, 5)))
        .send("key ctrl+z");
    window
        .send("key k")
        .send("type a/bar")
        .send("key Return")
        .send("key Escape")
        .send("key Escape plus");
    window.quit();
    let found =
        counts(home, &["-60, 0, 10, 10", "-40, -20, 140, 60", "40, 7, 4, 3", "40, 0, 4, 7"]);
    assert_eq!(found[0], serde_json::json!({"glass": 36, "lamp": 64}));
    assert_eq!(found[1], serde_json::json!({"air": 8360, "brick": 12, "stone": 28}));
    assert!(found[2]["brick"] == 12 && found[3]["stone"] == 28, "{found:?}");
    let pasted = home.play("other", r#"Paste(file: "data/tilewood/stamps/a%2Fbar.stamp", at: (0, 0)), Count(rect: (0, 7, 4, 3))"#);
    assert_eq!(pasted[0]["blocks"]["brick"], 12);

    // The brick is in hand again, at five pixels to a tile, and the hotbar never had it.
    let window = desktop.open("--world-size 1024", "w", &[]);
    window.send("key p windowsize WINDOW 800 600 key g").send("mousemove 402 198 click 1");
    window.quit();
    assert_eq!(counts(home, &["0, 20, 1, 1"])[0]["brick"], 1);
    assert_eq!(home.read("config/tilewood/settings.ron").matches("Material(\"brick\")").count(), 1);
}
