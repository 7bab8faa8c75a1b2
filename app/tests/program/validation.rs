//! Khronos's validation layer, with its synchronization checks, has nothing to say about any graph.
//!
//! A software adapter runs one command after another, so only the layer shows a missing barrier.
#![cfg(target_os = "linux")]

use super::*;

/// wgpu submits several command buffers together, and only the second check looks between them.
/// The layer's one piece of information is its greeting, which shows that it was loaded.
const SETTINGS: &str = "\
khronos_validation.enables = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT,\
    VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT
khronos_validation.disables = VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT
khronos_validation.report_flags = error,warn,perf,info
khronos_validation.debug_action = VK_DBG_LAYER_ACTION_LOG_MSG
khronos_validation.log_filename = layer.log
";

/// A column of chunks is sown once in 50 ticks.
const EVERY_KIND_OF_WORK: &str = r#"
    Surface(-7300), Camera(-7300, 100), Screenshot("first.png"),
    Plant(species: "palm", at: (-7280, 100)), Fill(rect: (-7320, 100, 20, 9), block: "lava"),
    Fill(rect: (-7250, 200, 4, 4), block: "dynamite", temperature: 900.0),
    Growth(20.0), Rain(1.0), Lightning(true), Run(44), Clip(file: "clip.png", frames: 3), Save,
    Camera(-6500, 100), Run(2), Camera(-7300, 100), Run(2),
    Count(rect: (-7400, 0, 200, 200)), Screenshot("last.png"), Thermal(true), Screenshot("heat.png")"#;

const EVERY_KIND_OF_VOXEL_WORK: &str = r#"(
    mode: Voxels, seed: 7, size: (96, 64), view_distance: 2, detail_distance: 1, steps: [
    Above(at: (0, 0), height: 9.0), Fill(box: (0, 120, -9, 3, 3, 3), block: "water"), Rain(1.0),
    Run(6), Screenshot("first.png"), Save, Above(at: (200, 0)), Above(at: (0, 0)), Light(0, 99, 0), Stats])"#;

/// With a file, so that its upload runs; and at night, for the lamps.
const EVERY_KIND_OF_LANDSCAPE_WORK: &str = r#"(
    mode: Landscape, size: (96, 64), elevation: "hill.asc", route: "line.geojson", steps: [
    Time(21.0), Rain(1.0), Chase(200.0), Screenshot("first.png"), Fly(speed: 20.0, ticks: 3),
    Map(Density), Stats, Plants(area: (0, 0, 9, 9)), Save])"#;

/// The nodes that no scene runs, each with every `NAME_…`.
const OF_THE_WINDOW: [&str; 9] = [
    "player",
    "draw_player",
    "probe",
    "undo",
    "edit_log_download",
    "ui",
    "watch",
    "marker",
    "list_quads",
];

/// Plays the scene under the layer, which must greet and then be silent.
fn validate(options: &str) -> Home {
    let home = Home::new();
    let mut command = home.command(&format!("run scene.ron --world a {options}"));
    if options.contains("voxel") {
        home.write("scene.ron", EVERY_KIND_OF_VOXEL_WORK);
    } else if options.contains("landscape") {
        landscape::write_sources(&home);
        home.write("scene.ron", EVERY_KIND_OF_LANDSCAPE_WORK);
    } else {
        home.scene("Generated", EVERY_KIND_OF_WORK);
        command.args(["--world-size", "1024"]);
    }
    let output = command.envs(variables(&home)).output().unwrap();
    assert_silent(&home);
    expect(output, 0);
    home
}

/// What has a program that runs in `home` load the layer.
fn variables(home: &Home) -> [(&'static str, String); 3] {
    home.write("vk_layer_settings.txt", SETTINGS);
    [
        ("WGPU_BACKEND", "vulkan".into()),
        ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation".into()),
        ("VK_LAYER_SETTINGS_PATH", home.path("vk_layer_settings.txt").display().to_string()),
    ]
}

/// A window frees memory and uses it again once wgpu has waited on a timeline semaphore. The check
/// between submissions cannot see such a wait, and takes that for a hazard, so it is left out.
pub fn variables_for_window(home: &Home) -> [(&'static str, String); 3] {
    let variables = variables(home);
    let between = ",VALIDATION_CHECK_ENABLE_SYNCHRONIZATION_VALIDATION_QUEUE_SUBMIT";
    home.write("vk_layer_settings.txt", &SETTINGS.replace(between, ""));
    variables
}

pub fn assert_silent(home: &Home) {
    let log = std::fs::read_to_string(home.path("layer.log")).unwrap_or_default();
    assert!(
        log.contains("Khronos Validation Layer Active")
            && log.contains("VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION"),
        "the validation layer did not load with its checks; scripts/test installs it\n{log}"
    );
    assert!(log.matches("MessageID").count() == 1, "the layer objects:\n{log:.8000}");
}

/// Timing gives each node a scope in the profile, which shows that the scene has left none out.
fn validate_every_node_of(graph: &str) {
    let home = validate(&format!("--graph {graph} --profile-file a.puffin"));
    let profile =
        puffin::FrameView::read(&mut std::fs::File::open(home.path("a.puffin")).unwrap()).unwrap();
    let plan: Value =
        serde_json::from_str(&home.run(&format!("graph plan --json {graph}"))).unwrap();
    let names = plan["nodes"].as_array().unwrap().iter().map(|node| node["name"].as_str().unwrap());
    let is_of_the_window = |name: &str| {
        OF_THE_WINDOW.iter().any(|stem| format!("{name}_").starts_with(&format!("{stem}_")))
    };
    let (ran, left_out): (Vec<_>, Vec<_>) = names
        .filter(|name| !is_of_the_window(name))
        .partition(|name| profile.scope_collection().fetch_by_name(name).is_some());
    assert!(ran.contains(&"screenshot") && left_out.is_empty(), "these never ran: {left_out:?}");
}

#[test]
fn the_default_graph_is_valid() {
    validate_every_node_of("graphs/default.ron");
}

/// Untimed nodes share passes, and so have other barriers between them.
#[test]
fn the_default_graph_is_valid_when_it_is_not_timed() {
    validate("");
}

#[test]
fn the_thesis_graph_is_valid() {
    validate_every_node_of("graphs/thesis.ron");
}

#[test]
fn the_cellular_graph_is_valid() {
    validate_every_node_of("graphs/cellular.ron");
}

#[test]
fn the_voxel_graph_is_valid_timed_or_not() {
    validate_every_node_of("graphs/voxel.ron");
    validate("--graph graphs/voxel.ron");
}

#[test]
fn the_landscape_graph_is_valid_timed_or_not() {
    validate_every_node_of("graphs/landscape.ron");
    validate("--graph graphs/landscape.ron");
}
