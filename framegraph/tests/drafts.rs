//! Edits made in a graph's text: each changes its own span, and nothing else.

use proptest::prelude::*;
use tilewood_framegraph::{Assets, Description, Draft, Edit, Interface, Options, PlanReport, Side};

const SHADER: &str = "struct Params { gain: f32, tint: vec2f }
    var<uniform> params: Params;
    var<storage, read_write> sum: f32;
    @compute @workgroup_size(1) fn add() { sum += params.gain + params.tint.x; }";

const GRAPH: &str = r#"// Café, with a "quote" and a (bracket.
Graph(
    parameters: {"shared": 0.5},
    resources: {"sum": Buffer(of: "f32", lifetime: Persistent)},
    tick: [
        // About a.
        Clear(name: "a", target: "sum"), // Behind a.
        /* About b,
           at length. */
        Compute(name: "b", shader: "s.wgsl", over: Size("1"),
            params: {"gain": 1.0 /* was 2 */, "tint": [3, $shared]}),

        When("odd", [Clear(name: "c", target: "sum"), Clear(name: "d", target: "sum")]),
        Include("part.ron", {"of": "left", "gain": 7}),
        Include("part.ron", {"of": "right"}),
        Include("once.ron"),
        Clear(name: "z", target: "sum")
    ],
    frame: [Clear(name: "late", target: "sum", last: true), Clear(name: "early", target: "sum")],
)
"#;

const PART: &str = r#"Part(
    parameters: {"of": Required, "gain": 2},
    nodes: [
        Compute(name: "$of", shader: "s.wgsl", over: Size("1"), params: {"gain": $gain, "tint": [0, 0]}),
    ],
)"#;

const ONCE: &str = r#"Part(nodes: [
    Clear(name: "x", target: "sum"),
    Clear(name: "x_more", target: "sum"),
    Clear(name: "y", target: "sum", enabled: true),
])"#;

fn assets(graph: &str) -> Assets {
    let mut assets = Assets::new();
    for (path, text) in
        [("g.ron", graph), ("part.ron", PART), ("once.ron", ONCE), ("s.wgsl", SHADER)]
    {
        assets.insert(path, text);
    }
    assets
}

fn draft(graph: &str) -> Draft {
    Draft::new(&assets(graph), "g.ron").unwrap()
}

fn switch(node: &str, is_on: bool) -> Edit {
    Edit::Switch { node: node.into(), is_on }
}

fn set(node: &str, name: &str, values: &[f64]) -> Edit {
    Edit::Param { node: node.into(), name: name.into(), values: values.into() }
}

fn shift(node: &str, side: Side, anchor: &str) -> Edit {
    Edit::Move { first: node.into(), last: node.into(), side, anchor: anchor.into() }
}

fn changed(draft: &Draft) -> Vec<(&str, &str)> {
    draft.changed_files().map(|(path, bytes)| (path, str::from_utf8(bytes).unwrap())).collect()
}

fn report(draft: &Draft) -> PlanReport {
    let mut interface = Interface::new();
    interface.conditions(&["odd"]);
    let description = Description::load(draft.assets(), "g.ron", &interface);
    description.compile(&interface, &Options::default()).unwrap_or_else(|e| panic!("{e}")).report()
}

fn order(draft: &Draft) -> Vec<String> {
    report(draft).nodes.into_iter().map(|node| node.name).collect()
}

/// The edit turns `from` into `to` in one file, and its inverse gives the files back as they were.
#[track_caller]
fn assert_edit(edit: Edit, (path, text): (&str, &str), from: &str, to: &str) -> Vec<String> {
    let mut draft = draft(GRAPH);
    let edited = draft.apply(&edit).unwrap_or_else(|error| panic!("{error}"));
    assert!(text.contains(from));
    assert_eq!(changed(&draft), [(path, text.replacen(from, to, 1).as_str())]);
    draft.apply(&edited.inverse).unwrap();
    assert_eq!(changed(&draft), []);
    edited.others
}

const IN_GRAPH: (&str, &str) = ("g.ron", GRAPH);

#[test]
fn a_switch_goes_on_its_line_or_if_that_is_shared_into_the_graph() {
    assert_edit(switch("a", false), IN_GRAPH, r#"name: "a","#, r#"name: "a", enabled: false,"#);
    assert_edit(switch("x", false), ("once.ron", ONCE), r#""x","#, r#""x", enabled: false,"#);
    assert_edit(switch("left", false), IN_GRAPH, "Graph(\n", "Graph(\n    disable: [\"left\"],\n");
    let mut draft = draft(GRAPH);
    draft.apply(&switch("y", false)).unwrap();
    assert_eq!(changed(&draft), [("once.ron", ONCE.replace("true", "false").as_str())]);
}

#[test]
fn one_node_of_a_disabled_group_is_switched_on_alone() {
    let graph = GRAPH.replace("Graph(\n", "Graph(disable: [\"a\", \"x\"], // Why.\n");
    for (node, still_off) in
        [("x", ["a", "x_more"]), ("x_more", ["a", "x"]), ("a", ["x", "x_more"])]
    {
        let mut draft = draft(&graph);
        assert_eq!(draft.apply(&switch(node, true)).unwrap().others, [""; 0]);
        let culled: Vec<_> = report(&draft).culled.into_iter().map(|node| node.name).collect();
        assert_eq!(culled, still_off, "{node}");
        assert!(changed(&draft)[0].1.contains("], // Why.\n"));
    }
}

#[test]
fn a_value_changes_where_it_is_written() {
    assert_edit(set("b", "gain", &[4.0]), IN_GRAPH, "1.0 /* was", "4.0 /* was");
    assert_edit(set("b", "tint", &[-2.0, 0.5]), IN_GRAPH, "[3,", "[-2,");
    assert_edit(set("b", "tint", &[3.0, 0.125]), IN_GRAPH, "0.5}", "0.125}");
    assert_edit(set("left", "gain", &[8.0]), IN_GRAPH, "\"gain\": 7", "\"gain\": 8");
    assert_edit(set("right", "gain", &[9.0]), ("part.ron", PART), "\"gain\": 2", "\"gain\": 9");
    let others = assert_edit(set("right", "tint", &[0.0, 1.0]), ("part.ron", PART), "0]", "1]");
    assert_eq!(others, ["left"]);
}

#[test]
fn a_line_moves_with_its_comments() {
    let a = "        // About a.\n        Clear(name: \"a\", target: \"sum\"), // Behind a.\n";
    let b =
        &GRAPH[GRAPH.find("        /* About b").unwrap()..GRAPH.find("\n        When").unwrap()];
    assert_edit(shift("b", Side::Before, "a"), IN_GRAPH, &format!("{a}{b}"), &format!("{b}{a}"));
    let [c, d] = ["c", "d"].map(|name| format!("Clear(name: \"{name}\", target: \"sum\")"));
    assert_edit(shift("c", Side::After, "d"), IN_GRAPH, &format!("{c}, {d}"), &format!("{d}, {c}"));
    let (left, right) = ("{\"of\": \"left\", \"gain\": 7}", "{\"of\": \"right\"}");
    let both = |a, b| format!("{a}),\n        Include(\"part.ron\", {b}");
    assert_edit(
        shift("right", Side::Before, "left"),
        IN_GRAPH,
        &both(left, right),
        &both(right, left),
    );
}

#[test]
fn a_node_moves_into_a_part_and_out_of_a_when_and_a_part_moves_whole() {
    let mut draft = draft(GRAPH);
    draft.apply(&shift("a", Side::After, "x")).unwrap();
    assert!(changed(&draft)[1].1.contains("    // About a.\n    Clear(name: \"a\", target: \"sum\"), // Behind a.\n    Clear(name: \"x_more\""));
    draft.apply(&shift("c", Side::After, "z")).unwrap();
    draft
        .apply(&Edit::Move {
            first: "x".into(),
            last: "y".into(),
            side: Side::Before,
            anchor: "b".into(),
        })
        .unwrap();
    assert_eq!(
        order(&draft),
        ["x", "a", "x_more", "y", "b", "d", "left", "right", "z", "c", "early", "late"]
    );
    assert_eq!(report(&draft).nodes[9].when, ["odd"]);
}

#[test]
fn a_revision_gives_the_very_text_back_unless_the_file_has_changed() {
    let graph = GRAPH.replace("1.0 /*", "10e-1 /*");
    for edit in [shift("c", Side::After, "x"), set("b", "gain", &[0.5]), switch("y", false)] {
        let mut edited = draft(&graph);
        let revision = edited.apply(&edit).unwrap().revision;
        assert!(!draft(&graph).revise(&revision.reversed()), "{edit:?}");
        assert!(edited.revise(&revision.reversed()));
        assert_eq!(changed(&edited), [], "{edit:?}");
    }
}

#[test]
fn an_edit_that_cannot_be_made_says_why_and_changes_nothing() {
    for (edit, why) in [
        (shift("a", Side::After, "c"), "run only when `odd`, and `a` does not"),
        (shift("a", Side::After, "early"), "`a` runs in `tick`, and `early` in `frame`"),
        (shift("late", Side::Before, "early"), "`late` has `last: true`"),
        (shift("early", Side::After, "late"), "`late` has `last: true`"),
        (shift("b", Side::After, "x"), "could no longer be read"),
        (switch("q", true), "unknown node `q`"),
        (set("b", "gian", &[1.0]), "did you mean `gain`?"),
        (set("b", "tint", &[1.0]), "cannot be set to [1.0]"),
    ] {
        let mut draft = draft(GRAPH);
        let error = draft.apply(&edit).unwrap_err().to_string();
        assert!(error.contains(why), "{edit:?}: {error}");
        assert_eq!(changed(&draft), []);
    }
}

#[test]
fn marks_line_ends_and_encodings_stay_as_they_were() {
    let edits = [switch("b", false), shift("a", Side::After, "z"), set("left", "gain", &[0.25])];
    let edited = |assets: &Assets| {
        let mut draft = Draft::new(assets, "g.ron").unwrap();
        edits.iter().for_each(|edit| drop(draft.apply(edit).unwrap()));
        draft.changed_files().next().unwrap().1.to_vec()
    };
    let plain = String::from_utf8(edited(&assets(GRAPH))).unwrap();
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        for (mark, line_end) in [("", "\r\n"), ("\u{FEFF}", "\r\n"), ("\u{FEFF}", "\n"), ("", "\r")]
        {
            let saved = |text: &str| encode(&format!("{mark}{}", text.replace('\n', line_end)));
            let mut assets = assets("");
            assets.embed("g.ron", saved(GRAPH).leak());
            assert!(edited(&assets) == saved(&plain), "{mark:?} {line_end:?}");
        }
    }
    // A file whose lines end in both ways keeps each that is not touched.
    let mixed = GRAPH.replacen('\n', "\r\n", 7);
    let mut draft = draft(&mixed);
    draft.apply(&switch("d", false)).unwrap();
    assert_eq!(changed(&draft)[0].1, mixed.replace("\"d\",", "\"d\", enabled: false,"));
}

const NAMES: [&str; 10] = ["a", "b", "c", "d", "left", "right", "x", "x_more", "y", "z"];

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: proptest::test_runner::RngSeed::Fixed(20), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_moves_give_the_order_of_a_plain_list_and_keep_every_comment(
        moves in prop::collection::vec((0..NAMES.len(), any::<bool>(), 0..NAMES.len()), 1..8),
    ) {
        let mut draft = draft(GRAPH);
        let mut expected = order(&draft);
        for (node, is_after, anchor) in moves.into_iter().filter(|(node, _, anchor)| node != anchor) {
            let side = if is_after { Side::After } else { Side::Before };
            if draft.apply(&shift(NAMES[node], side, NAMES[anchor])).is_ok() {
                expected.retain(|name| name != NAMES[node]);
                let place = expected.iter().position(|name| name == NAMES[anchor]).unwrap();
                expected.insert(place + usize::from(is_after), NAMES[node].into());
            }
            prop_assert_eq!(&order(&draft), &expected);
        }
        let texts = ["g.ron", "part.ron", "once.ron"].map(|path| draft.assets().read(path).unwrap().text().to_owned()).concat();
        for comment in ["// Café", "// About a.", "// Behind a.", "/* About b,", "at length. */", "/* was 2 */"] {
            prop_assert_eq!(texts.matches(comment).count(), 1, "{} in {}", comment, texts);
        }
    }
}
