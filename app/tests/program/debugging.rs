//! What the command line tells of a graph: buffers, the folded picture, and comparisons.

use serde_json::json;

use super::*;

const SMALL: &str = "--size 64x48 --world-size 1024";

#[test]
fn a_buffer_is_written_as_a_list_of_its_elements_with_their_fields() {
    let home = Home::new();
    home.write(
        "count.wgsl",
        r#"struct Item { at: vec2f, id: i32, odd: f32 }
        var<storage, read_write> items: array<Item>;
        @compute @workgroup_size(2) fn count(@builtin(local_invocation_index) i: u32) {
            items[i] = Item(vec2f(0.5, f32(i)), items[i].id - 1, bitcast<f32>(0x7f800000u * i));
        }"#,
    );
    let node = |name| format!(r#"Compute(name: "{name}", shader: "count.wgsl", over: Size("2"))"#);
    let graph = format!(
        r#"Graph(resources: {{"items": Buffer(of: "vec4u", count: "2")}}, tick: [Include("default.ron")],
            frame: [Include("default.ron"), Clear(name: "zero", target: "items"), {}, {}, Readback(name: "keep", from: "items")])"#,
        node("first"),
        node("second")
    );
    home.write("g.ron", &graph);
    for (after, id) in [("--after first", -1), ("", -2)] {
        home.run(&format!("render {SMALL} --graph g.ron --capture items {after} -o items.json"));
        let expected = json!([{"at": [0.5, 0.0], "id": id, "odd": 0.0}, {"at": [0.5, 1.0], "id": id, "odd": "inf"}]);
        assert_eq!(json_lines(&home.read("items.json")), [expected]);
    }
    home.run(&format!("render {SMALL} --capture view -o view.json"));
    assert_eq!(json_lines(&home.read("view.json"))[0][0]["screen"], json!([64, 48]));
    for (arguments, cause) in [
        ("view -o v.png", "`view` is a buffer"),
        ("light -o l.json", "write it to `l.png`"),
        ("veiw -o v.json", "did you mean `view`"),
    ] {
        let told = home.refuse(&format!("render {SMALL} --capture {arguments}"));
        assert!(told.contains(cause), "{told}");
    }
}

#[test]
fn the_picture_of_a_graph_is_folded_by_part_unless_it_is_unfolded() {
    let home = Home::new();
    let [folded, one, all] = ["", "--unfold terrain", "--unfold all"]
        .map(|flags| home.run(&format!("graph dot {flags}")));
    let has_box = |dot: &str, label: &str| dot.contains(&format!("[label=\"{label}\", "));
    assert!(has_box(&folded, "cascades.ron: 7") && has_box(&folded, "draw_tiles"), "{folded}");
    assert!(!has_box(&folded, "generate_structure") && has_box(&one, "generate_structure"));
    assert!(has_box(&one, "cascades.ron: 7") && has_box(&all, "light_sweep_trace"));
    assert!(folded.matches(" -> ").count() * 5 < all.matches(" -> ").count());
    assert!(home.refuse("graph dot --unfold cascade").contains("did you mean `cascades`?"));
}

#[test]
fn two_graphs_are_compared_node_by_node_and_pixel_by_pixel() {
    let home = Home::new();
    home.scene("Empty", r#"Camera(0, 0), Time(12.0), Fill(rect: (-4, -4, 8, 8), block: "brick")"#);
    let compare = |other: &str, flags: &str| {
        home.run(&format!(
            "graph compare graphs/default.ron {other} --scene scene.ron --samples 2 {flags}"
        ))
    };
    let found = json_lines(&compare("graphs/examples/vignette.ron", "--json -o gap.png")).remove(0);
    let (nodes, pictures) = (&found["nodes"], &found["pictures"]);
    assert!(nodes["vignette"][0].is_null() && nodes["vignette"][1].is_number(), "{nodes}");
    assert!(nodes["draw_tiles"][0].is_number() && found["totals"][1]["samples"] == 2, "{found}");
    // The vignette leaves the middle alone.
    assert!(
        (1000..64 * 64).contains(&pictures["differing_pixels"].as_u64().unwrap()),
        "{pictures}"
    );
    assert!(home.path("gap.png").exists());
    let same = compare("graphs/default.ron", "");
    assert!(
        same.contains("\nfluid_quarter ") && same.ends_with("the pictures are the same\n"),
        "{same}"
    );
    let told = home.refuse("graph compare graphs/default.ron graphs/voxel.ron");
    assert!(
        told.contains("is a graph of tiles, but `graphs/voxel.ron` is a graph of voxels"),
        "{told}"
    );
}
