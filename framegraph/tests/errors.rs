//! Each kind of mistake gets its place, its cause and a way out, with no GPU.

use tilewood_framegraph::{Assets, Description, Format, Interface, Options, PlanReport};

const COPY: &str = "var<storage> source: u32;\nvar<storage, read_write> sink: u32;\n@compute @workgroup_size(1) fn main() { sink = source; }";
const RESOURCES: &str = r#"resources: {"source": Buffer(of: "u32"), "sink": Buffer(of: "u32"), "image": Texture(format: R32Uint, size: "(4, 4)")}"#;
const FILL: &str = r#"Clear(name: "fill", target: "source")"#;
const PASS: &str = r#"Compute(name: "pass", shader: "copy.wgsl", over: Size("1"))"#;
const READ: &str = r#"Readback(name: "read", from: "sink")"#;

fn compile(graph: &str, files: &[(&str, &str)], options: &Options) -> Result<PlanReport, String> {
    let mut assets = Assets::new();
    assets.insert("graphs/a.ron", graph);
    assets.insert("shaders/copy.wgsl", COPY);
    files.iter().for_each(|(path, text)| assets.insert(path, *text));
    let mut interface = Interface::new();
    interface.conditions(&["sunny"]).screen(Format::Rgba8Unorm, [8, 8]);
    let plan = Description::load(&assets, "graphs/a.ron", &interface).compile(&interface, options);
    plan.map(|plan| plan.report()).map_err(|errors| errors.to_string())
}

/// A graph whose nodes are on lines 2, 3 and so on.
fn graph(nodes: &[&str]) -> String {
    format!("Graph({RESOURCES}, tick: [\n{}\n])", nodes.join(",\n"))
}

#[track_caller]
fn assert_error(graph: &str, files: &[(&str, &str)], expected: &[&str]) {
    let error = compile(graph, files, &Options::default()).unwrap_err();
    assert!(expected.iter().all(|part| error.contains(part)), "expected {expected:?} in:\n{error}");
}

#[test]
fn a_read_before_its_write_says_which_node_to_move() {
    let error = compile(&graph(&[PASS, FILL, READ]), &[], &Options::default()).unwrap_err();
    let expected = "error: node `pass` reads `source`, which nothing has written yet\n  --> graphs/a.ron:2:1\n  help: `fill` writes it on line 3; move that node up";
    assert_eq!(error, expected);
}

#[test]
fn mistakes_in_a_node_are_placed_and_the_nearest_name_is_suggested() {
    for (from, to, expected) in [
        (
            "over:",
            "ovr:",
            &["node `pass`", "unknown field `ovr`", "did you mean `over`?", ":3:44"][..],
        ),
        ("Compute", "Compote", &["did you mean `Compute`?"]),
        ("copy.wgsl", "cpy.wgsl", &["node `pass`", "did you mean `shaders/copy.wgsl`?"]),
        ("\"pass\"", "\"fill\"", &["duplicate node name `fill`", "graphs/a.ron:2:1"]),
        (
            "over:",
            "bind: {\"source\": \"sorce\"}, over:",
            &["unknown resource `sorce`", "did you mean `source`?"],
        ),
        (
            "over:",
            "bind: {\"source\": \"image\"}, over:",
            &["as a buffer, but `image` is a 4×4 R32Uint texture"],
        ),
        ("over:", "bind: {\"source\": \"sink\"}, over:", &["used twice", "ping_pong"]),
        ("over:", "bind: {\"source\": \"screen\"}, over:", &["cannot bind `screen`"]),
        ("over:", "when: \"suny\", over:", &["did you mean `sunny`?"]),
        ("over:", "params: {\"gain\": 1}, over:", &["unknown parameter `gain`"]),
        ("over:", "entry: \"man\", over:", &["did you mean `main`?"]),
        ("over:", "repeat: 4000000000, over:", &["outside 1 to 256"]),
        ("over:", "repeat: 0, over:", &["`enabled: false`"]),
        ("\"1\"", "\"99999999999\"", &["too many"]),
        ("\"1\"", "\"1 / 0\"", &["divided by zero"]),
        ("\"1\"", "\"1 +\"", &["cannot read the size"]),
        ("\"pass\",", "\"pass\"", &["comma"]),
    ] {
        assert_error(
            &graph(&[FILL, &PASS.replace(from, to), READ]),
            &[],
            &[expected, &["graphs/a.ron:3:"]].concat(),
        );
    }
}

#[test]
fn absurd_resources_are_refused() {
    let sound = graph(&[FILL, PASS, READ]);
    assert_error(
        &sound.replace("(4, 4)", "(100000, 4)"),
        &[],
        &["resource `image`", "from 1 to 8192", "graphs/a.ron:1:"],
    );
    assert_error(&sound.replace("(4, 4)", "(0, 4)"), &[], &["cannot be 0×4"]);
    assert_error(
        &sound.replacen("\"u32\"", "\"u32\", count: \"9999999999 * 9999999999\"", 1),
        &[],
        &["at most 128 MiB"],
    );
    assert_error(&sound.replace("\"image\"", "\"sink\""), &[], &["duplicate resource name `sink`"]);
    assert_error(&"[".repeat(100_000), &[], &["nest deeper than the limit of 32"]);
}

#[test]
fn all_mistakes_are_reported_at_once() {
    let nodes = [
        &FILL.replace("target", "targte"),
        &PASS.replace("copy", "cop"),
        &READ.replace("name", "repeat: 999, name"),
    ];
    assert_error(&graph(&nodes.map(String::as_str)), &[], &["a.ron:2:", "a.ron:3:", "a.ron:4:"]);
}

#[test]
fn an_include_cycle_is_named() {
    let parts = [
        ("graphs/b.ron", r#"Part(nodes: [Include("c.ron")])"#),
        ("graphs/c.ron", "Part(nodes: [\nInclude(\"./b.ron\")])"),
    ];
    assert_error(
        &graph(&[r#"Include("b.ron")"#]),
        &parts,
        &["graphs/b.ron → graphs/c.ron → graphs/b.ron", "graphs/c.ron:2:1"],
    );
}

#[test]
fn a_wgsl_error_is_placed_in_the_file_that_has_it() {
    let shader = format!("#import \"shared/a.wgsl\"\n{COPY}");
    for (import, place) in [
        ("// é\n\nfn broken() { let x = missing; }", "shared/a.wgsl:3:23"),
        ("\n#import \"nowhere.wgsl\"", "shared/a.wgsl:2:1"),
    ] {
        assert_error(
            &graph(&[FILL, PASS, READ]),
            &[("shaders/copy.wgsl", &shader), ("shaders/shared/a.wgsl", import)],
            &["node `pass`", place],
        );
    }
}

#[test]
fn comments_hide_imports() {
    let (sound, hidden) = (graph(&[FILL, PASS, READ]), "#import \"nowhere.wgsl\"");
    let shader = format!("// {hidden}\n/* /* */\n{hidden}\n*/ #import \"a.wgsl\" /*\n{hidden} */");
    let files = [("shaders/copy.wgsl", shader.as_str()), ("shaders/a.wgsl", COPY)];
    assert_eq!(compile(&sound, &files, &Options::default()).unwrap().nodes.len(), 3);
    assert_error(&sound, &[("shaders/copy.wgsl", "\n /* /* */")], &["never ends", "copy.wgsl:2:2"]);
}

#[test]
fn a_conditional_write_does_not_feed_an_unconditional_read() {
    assert_error(
        &graph(&[&FILL.replace("target", "when: \"sunny\", target"), PASS, READ]),
        &[],
        &["only when `sunny`"],
    );
}

#[test]
fn culling_gives_reasons_and_a_readback_keeps_its_inputs() {
    let names =
        |report: &PlanReport| report.nodes.iter().map(|node| node.name.clone()).collect::<Vec<_>>();
    assert_eq!(
        names(&compile(&graph(&[FILL, PASS, READ]), &[], &Options::default()).unwrap()),
        ["fill", "pass", "read"]
    );

    let unread = compile(&graph(&[FILL, PASS]), &[], &Options::default()).unwrap();
    assert!(unread.nodes.is_empty());
    assert_eq!(unread.culled[1].reason, "nothing reads what it writes to `sink`");

    let mut options = Options::default();
    options.disabled.push("fill".into());
    let error = compile(&graph(&[FILL, PASS, READ]), &[], &options).unwrap_err();
    assert!(error.contains("`pass` writes it on line 3 but does not run, since `fill` is switched off; switch that on, or disable this node too"), "{error}");
}

#[test]
fn names_stay_text_in_dot() {
    let report = compile(
        &graph(&[FILL, &PASS.replace("\"pass\"", r#""a\"]; b\\""#), READ]),
        &[],
        &Options::default(),
    )
    .unwrap();
    assert!(report.to_dot().contains(r#"[label="a\"]; b\\", "#), "{}", report.to_dot());
}
