//! Parts with parameters, and graphs that replace nodes of others.

use tilewood_framegraph::{Assets, Description, Interface, Options, PlanReport};

const SHADER: &str = "struct Params { gain: f32 }
    var<uniform> params: Params;
    var<storage, read_write> sink: f32;
    @compute @workgroup_size(1) fn main() { sink = params.gain; }";

const PART: &str = r#"Part( // Costs $nothing.
    parameters: {"id": Required, "gain": 0.5, "words": 1, "then": []},
    resources: {"shared": Buffer(of: "u32"), "${id}_sum": Buffer(of: "f32", count: "$words")},
    nodes: [
        Compute(name: "fill_$id", shader: "a.wgsl", bind: {"sink": "${id}_sum"}, params: {"gain": $gain}, over: Size("1")),
        Readback(name: "read_$id", from: "${id}_sum"),
        When("sunny", $then),
    ],
)"#;

const BASE: &str = r#"Graph(
    resources: {"a": Buffer(of: "u32", lifetime: Persistent)},
    tick: [
        Clear(name: "first", target: "a"),
        When("sunny", [Clear(name: "light_a", target: "a", when: "windy"), Clear(name: "lighter", target: "a")]),
        Clear(name: "light", target: "a"),
    ],
    frame: [Clear(name: "last", target: "a")],
)"#;

fn compile(graph: &str, part: &str) -> Result<PlanReport, String> {
    let mut assets = Assets::new();
    assets.insert("graphs/a.ron", graph);
    assets.insert("graphs/part.ron", part);
    assets.insert("graphs/base.ron", BASE);
    assets.insert("shaders/a.wgsl", SHADER);
    let mut interface = Interface::new();
    interface.conditions(&["sunny", "windy"]);
    let description = Description::load(&assets, "graphs/a.ron", &interface);
    let plan = description.compile(&interface, &Options::default());
    plan.map(|plan| plan.report()).map_err(|errors| errors.to_string())
}

/// A graph whose includes of the part are on lines 2, 3 and so on.
fn including(values: &[&str]) -> String {
    let lines: String =
        values.iter().map(|v| format!("Include(\"part.ron\", {{{v}}}),\n")).collect();
    format!("Graph(tick: [\n{lines}])")
}

/// Each node's name, followed by its conditions.
fn outline(report: &PlanReport) -> Vec<String> {
    let line = |node: &tilewood_framegraph::NodeReport| {
        node.when.iter().fold(node.name.clone(), |line, condition| line + " " + condition)
    };
    report.nodes.iter().map(line).collect()
}

#[test]
fn one_part_serves_twice_with_its_own_names_and_values() {
    let second = r#""id": 2, "gain": 3, "words": "2 + 2", "then": [ // More.
        Readback(name: "again", from: "a_sum")]"#;
    let report = compile(&including(&[r#""id": "a""#, second]), PART).unwrap();
    assert_eq!(outline(&report), ["fill_a", "read_a", "fill_2", "read_2", "again sunny"]);
    assert_eq!([0, 2].map(|node| report.nodes[node].params[0].values[0]), [0.5, 3.0]);
    let sizes: Vec<_> = report.resources.iter().map(|r| (r.name.as_str(), r.bytes)).collect();
    assert_eq!(sizes, [("a_sum", 4), ("2_sum", 16)]);
}

#[test]
fn an_optional_value_is_passed_only_to_a_file_that_takes_it() {
    let report = compile(&including(&[r#""id": "a", "gain?": 3, "other?": 4"#]), PART).unwrap();
    assert_eq!(report.nodes[0].params[0].values, [3.0]);
    compile(&including(&[r#""gain?": 3"#]), "Part()").unwrap();
}

#[test]
fn a_mistake_in_a_part_is_placed_as_it_is_written_and_names_its_include() {
    let long = r#""id": "a name that is far longer than its reference", "gain": [
        1]"#;
    let error = compile(&including(&[long]), &PART.replace("over:", "ovr:")).unwrap_err();
    let column = PART.lines().nth(4).unwrap().find("over:").unwrap() + 1;
    let place = format!("--> graphs/part.ron:5:{column}\n      included at graphs/a.ron:2:1\n");
    assert!(error.contains(&place), "{error}");
}

#[test]
fn mistakes_in_parameters_are_placed() {
    let misspelt = PART.replace("$gain", "$gian");
    for (values, part, expected) in [
        (&[""][..], PART, ["needs a value for its parameter `id`", "--> graphs/a.ron:2:1"]),
        (&[r#""id": 1, "gian": 2"#], PART, ["did you mean `gain`?", "--> graphs/a.ron:2:1"]),
        (&[r#""id": 1, "id": 2"#], PART, ["`id` has two values", "--> graphs/a.ron:2:1"]),
        (&[r#""id": 1"#], "Part()", ["has no parameters", "--> graphs/a.ron:2:1"]),
        (&[r#""id": 1"#], &misspelt, ["did you mean `gain`?", "--> graphs/part.ron:5:99"]),
        (&[r#""id": ["a"]"#], PART, ["cannot be part of a string", "--> graphs/part.ron:3:47"]),
        (&[r#""id": 1, "gain": "x""#], PART, ["a parameter is a number", "at graphs/a.ron:2:1"]),
        (&[r#""id": 1"#, r#""id": 1"#], PART, ["included twice", "at graphs/a.ron:3:1"]),
    ] {
        let error = compile(&including(values), part).unwrap_err();
        assert!(expected.iter().all(|part| error.contains(part)), "{expected:?} in:\n{error}");
    }
}

#[test]
fn values_cannot_swell_a_part_without_bound() {
    let part = format!(r#"Part(parameters: {{"a": 0}}, sizes: {{"b": "{}"}})"#, "$a".repeat(9000));
    let error = compile(&including(&[&format!(r#""a": "{}""#, "1".repeat(9000))]), &part);
    assert!(error.unwrap_err().contains("over the limit of 4 MiB"));
}

#[test]
fn a_file_without_parameters_keeps_its_dollars() {
    let graph = BASE.replace("first", "$first");
    assert_eq!(compile(&graph, "").unwrap().nodes[0].name, "$first");
}

#[test]
fn replacements_take_the_place_and_the_groups_of_the_first_node_they_replace() {
    let graph = r#"Graph(tick: [Include("base.ron")], frame: [Include("base.ron")], replace: {
        "light": [Clear(name: "light", target: "a"), Clear(name: "glow", target: "a")],
        "last": [],
        "absent?": [],
    })"#;
    let expected = ["first", "light sunny", "glow sunny", "lighter sunny"];
    assert_eq!(outline(&compile(graph, "").unwrap()), expected);
    let through = r#"Graph(tick: [Include("part.ron")], replace: {"glow": []})"#;
    assert_eq!(
        outline(&compile(through, graph).unwrap()),
        ["first", "light sunny", "lighter sunny"]
    );

    let error = compile(&graph.replace("\"last\":", "\"lsat\":"), "").unwrap_err();
    assert!(error.contains("a.ron:3:") && error.contains("did you mean `last`?"), "{error}");
    let error = compile(&graph.replacen("\"light\":", "\"frist\":", 1), "").unwrap_err();
    assert!(error.contains("a.ron:2:18") && error.contains("did you mean `first`?"), "{error}");
}
