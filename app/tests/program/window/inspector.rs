//! The inspector, driven by its keys.

use std::os::unix::fs::PermissionsExt;

use super::*;

const GRAPH: &str = r#"// Café.
Graph(
    resources: {"own": Buffer(of: "u32", lifetime: Persistent)},
    tick: [Include("default.ron"), Clear(name: "mine", target: "own")],
    frame: [
        Include("default.ron"),
        // The first.
        Draw(name: "warm", shader: "examples/vignette.wgsl", target: "screen", blend: Alpha,
            params: {"strength": 0.7, "tint": [0.3, 0.1, 0.0]}, ranges: {"strength": (0, 1)}),
        Draw(name: "cold", shader: "examples/vignette.wgsl", target: "screen", blend: Alpha, params: {"strength": 0.2, "tint": [0, 0, 1]}),
    ],
)
"#;

/// As Notepad saves "Unicode".
fn as_utf16(text: &str) -> Vec<u8> {
    let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

impl Desktop {
    /// A paused window of 800 by 600 pixels, with the cursor on the inspector.
    fn inspect(&self, arguments: &str, variables: &[(&str, &str)]) -> Window<'_> {
        let window = self.open(&format!("--world w {arguments}"), "w", variables);
        // Only once it is idle: X11 lets a resize overtake the making of a swapchain. The next frame
        // recovers from that, but the validation layer reports it.
        window.send("key p").send("windowsize WINDOW 800 600").send("key F3 mousemove 300 300");
        window
    }
}

impl Window<'_> {
    fn choose(&self, name: &str) -> &Self {
        self.send("key ctrl+f").send(&format!("type {name}")).send("key Return")
    }

    /// Sends input, and waits for the log to say `answer` once more.
    #[track_caller]
    fn expect(&self, input: &str, answer: &str) -> &Self {
        let before = self.log().matches(answer).count();
        self.send(input);
        assert!(self.log().matches(answer).count() > before, "no `{answer}` in:\n{}", self.log());
        self
    }
}

#[test]
fn edits_outlast_a_reload_and_are_saved_in_their_spans_and_the_files_own_encoding() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    home.play("w", "Camera(0, 0)");
    std::fs::create_dir(home.path("graphs")).unwrap();
    let (file, graph) =
        (home.path("graphs/my é.ron"), GRAPH.replace("examples/", "../graphs/examples/"));
    std::fs::write(&file, as_utf16(&graph)).unwrap();
    std::os::unix::fs::symlink(&file, home.path("graphs/g.ron")).unwrap();
    home.write("editor", "#!/bin/sh\nprintf '%s\\n' \"$@\" > opened");
    std::fs::set_permissions(home.path("editor"), PermissionsExt::from_mode(0o755)).unwrap();
    let window = desktop
        .inspect("--graph graphs/g.ron --world-size 1024", &[("TILEWOOD_EDITOR", "./editor")]);

    window
        .choose("expand_plants_code")
        .expect("key ctrl+e", "since `expand_plants_code` is switched off");
    window.choose("light_analysis").expect("key ctrl+Down", "`light_analysis` writes it");
    window
        .choose("cold")
        .expect("key ctrl+Up", "move `cold` before `warm`")
        .expect("key ctrl+o", "opened");
    assert_eq!(home.read("opened"), format!("+10\n{}\n", home.path("graphs/g.ron").display()));
    window.expect("key ctrl+e", "switch `cold` off").expect("key ctrl+z", "undo: switch `cold` on");
    window.expect("key ctrl+y", "redo: switch `cold` off");
    // The left end of the slider `strength`.
    window.choose("warm").expect(
        "mousemove 505 388 mousedown 1 sleep 0.3 mouseup 1",
        "set `strength` of `warm` to 0",
    );

    let graph = graph.replace("// The first.", "// Edited meanwhile.");
    std::fs::write(&file, as_utf16(&graph)).unwrap();
    window.await_log("reloaded", 1).expect("key ctrl+s", "wrote");
    let cold = graph.lines().find(|line| line.contains("\"cold\"")).unwrap().to_owned() + "\n";
    let moved =
        graph.replace(&cold, "").replace("        // Edited", &(cold + "        // Edited"));
    let saved = moved.replace("\"cold\",", "\"cold\", enabled: false,");
    assert!(std::fs::read(&file).unwrap() == as_utf16(&saved.replace("0.7", "0.0")));

    // Undo reaches back past the save.
    window.expect("key ctrl+z", "to 0.7").expect("key ctrl+s", "wrote");
    assert!(std::fs::read(&file).unwrap() == as_utf16(&saved));

    // `default.ron` does not declare what this node clears.
    window.choose("mine").expect("key ctrl+Up", "`graphs/default.ron` also runs by itself");
    assert!(!window.quit().contains("saved at tick"), "Ctrl+S was the inspector's");
}

#[test]
fn built_in_assets_are_exported_first_and_a_graph_without_its_ui_still_has_the_inspector() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    home.play("w", "Camera(0, 0)");
    let window = desktop.inspect("--disable ui --world-size 1024", &[]);
    window.choose("ui").expect("key ctrl+e", "switch `ui` on");
    window
        .choose("bloom")
        .expect("key ctrl+e", "switch `bloom` off")
        .expect("key ctrl+s", "takes an export");
    window.expect("key Return", "start with `--assets");
    let graph = "data/tilewood/assets/graphs/default.ron";
    let built_in = include_str!("../../../../graphs/default.ron");
    assert_eq!(
        home.read(graph),
        built_in.replace("name: \"bloom\",", "name: \"bloom\", enabled: false,")
    );

    // The exported files are watched from now on.
    home.write(graph, "Graph(oops");
    window.await_log("the last good version keeps running", 1);
    window.quit();
}

#[test]
fn a_pause_steps_through_a_tick_and_a_frame_of_each_mode_and_leaves_the_world_sound() {
    let desktop = Desktop::new();
    let home = &desktop.home;
    let validated = validation::variables_for_window(home);
    let validated = validated.each_ref().map(|(name, value)| (*name, value.as_str()));
    for (flags, node, next) in [
        ("--world-size 1024", "wake_fluids", "fluid_quarter"),
        ("--view-distance 1", "develop", "antialias"),
        ("", "develop", "antialias"),
    ] {
        let _ = std::fs::remove_file(home.path("w"));
        match flags {
            "--world-size 1024" => {
                drop(home.play("w", r#"Camera(0, 0), Fill(rect: (0, 0, 5, 5), block: "brick")"#))
            }
            "--view-distance 1" => {
                drop(home.play_voxels("w", "Eye(at: (0.5, 14.0, 0.5), yaw: 0.0, pitch: 0.0)"))
            }
            _ => drop(crate::landscape::make_world(home, "Ride(100.0)")),
        }
        let window = desktop.inspect(flags, &validated);
        window
            .choose(node)
            .send("key ctrl+2")
            .expect("key F9", "paused at tick")
            .send("key ctrl+d");
        window
            .expect("key F10", &format!("after `{next}`"))
            .expect("key shift+F10", &format!("after `{node}`"));
        window.choose("ui").expect("key F10", "after `").expect("key F9", "resumed");
        let told = window.quit();
        assert!(!told.to_lowercase().contains("error"), "{told}");
        validation::assert_silent(home);
        home.run("world check w");
    }
}
