//! A graph that breaks what its host depends on is refused at the line.

use tilewood_framegraph::{
    Assets, Condition, Count, Data, Description, Download, Duty, Format, Interface, Need, Options,
    Plan, Stage, gpu_struct, handles,
};

gpu_struct! {
    struct Cargo { mass: u32, kind: u32 }
    struct Other { value: u32, unused: u32 }
}

handles! {
    const HANDLES;
    const SHIPPING: Condition = Condition::new("shipping");
    const BUSY: Condition = Condition::new("busy").whenever(&[SHIPPING]);
    const RAINING: Condition = Condition::new("raining");
    const CRATES: Count = Count::new("crates");
    const OTHERS: Count = Count::new("others");
    const TABLE: Data<u32> = Data::new("table").texels(Format::R32Uint, [4, 4]);
    const LOAD: Data<Cargo> = Data::new("load").up_to(8);
    const SHIP: Download<Cargo> = Download::new("ship");
}

const GRAPH: &str = r#"Graph(
    sizes: {},
    resources: {
        "land": Texture(format: R32Uint, size: "side", lifetime: Persistent),
        "hold": Buffer(of: "Cargo", count: "8", lifetime: Persistent),
        "table": Texture(format: R32Uint, size: "(4, 4)", lifetime: Persistent),
        "load": Buffer(of: "Cargo", count: "2 * 4"),
        "other": Buffer(of: "Other", count: "8", lifetime: Persistent),
    },
    tick: [
        Upload(name: "upload_table", to: "table"),
        Upload(name: "upload_load", to: "load"),
        Copy(name: "stow", from: "load", to: "hold"),
        When("busy", [Readback(name: "ship", from: "hold", bytes: "crates * 8", when: "shipping")]),
        Clear(name: "erode", target: "other", when: "raining"),
    ],
)"#;

fn compile(graph: &str) -> Result<Plan, String> {
    let mut interface = Interface::new();
    interface.module("test").structure::<Cargo>().structure::<Other>();
    interface.size("side", &[16, 16]).declare(HANDLES).declare(&[
        &Need::texture("land", Format::R32Uint, "side").irreplaceable().otherwise("it sinks"),
        &Need::buffer::<Cargo>("hold", "8"),
        &Duty::whenever(SHIPPING, &["ship"], "it rots").returning("crates * 8").before(&["erode"]),
        &Duty::only_when(RAINING, &["erode"], "it crumbles"),
        &Duty::always(&["upload_table"], "it is stale"),
    ]);
    let mut assets = Assets::new();
    assets.insert("a.ron", graph);
    let description = Description::load(&assets, "a.ron", &interface);
    description.compile(&interface, &Options::default()).map_err(|errors| errors.to_string())
}

#[test]
fn each_breach_is_refused_at_its_line_with_a_way_out() {
    for (from, to, line, cause) in [
        (r#""side", life"#, r#""side / 2", life"#, 4, "must be a 16×16 R32Uint texture"),
        ("sizes: {}", r#"sizes: {"side": "(8, 8)"}"#, 4, "otherwise it sinks"),
        (r#""side", lifetime: Persistent"#, r#""side""#, 4, "must last from run to run"),
        (r#""Cargo", count: "8""#, r#""Cargo", count: "7""#, 5, "64 bytes or more"),
        ("(4, 4)", "(8, 4)", 6, "a 4×4 R32Uint texture, does not fit"),
        (r#"to: "table")"#, r#"to: "table", when: "busy")"#, 11, "must run in every run"),
        (r#"When("busy""#, r#"When("raining""#, 14, "must run whenever `shipping` holds"),
        (r#", when: "shipping""#, "", 14, "must run only when `shipping`"),
        (r#"name: "ship","#, r#"name: "ship", repeat: 2,"#, 14, "must run once"),
        (r#"name: "ship","#, r#"name: "ship", last: true,"#, 14, "must run before `erode`"),
        (r#"name: "ship","#, r#"name: "ship", enabled: false,"#, 14, "has to run"),
        ("crates * 8", "crates * 4", 14, "must read back all"),
        ("crates * 8", "others * 8", 14, "must read back all"),
        ("crates * 8", "16", 14, "must read back all"),
        (r#"from: "hold""#, r#"from: "other""#, 14, "reads it as `Cargo`"),
        (r#""other", when: "raining""#, r#""other""#, 15, "otherwise it crumbles"),
        (r#"target: "other""#, r#"target: "land""#, 15, "it wipes `land`"),
    ] {
        let error = compile(&GRAPH.replace(from, to)).expect_err(to);
        let expected = [cause, &format!("--> a.ron:{line}:"), "help: "];
        assert!(expected.iter().all(|part| error.contains(part)), "{to}: {error}");
    }
}

#[test]
fn harmless_changes_pass_and_only_those_that_run_change_the_fingerprint() {
    let fingerprint = |graph: &str| compile(graph).unwrap().fingerprint(Stage::Tick, &[RAINING]);
    for (from, to, is_same) in [
        (r#"bytes: "crates * 8", "#, "", false),
        ("crates * 8", "crates * 16", false),
        ("(4, 4)", "(4, 9)", false),
        (r#"name: "erode","#, r#"name: "erode", enabled: false,"#, true),
        ("    tick", "    // A comment.\n    tick", true),
    ] {
        assert_eq!(fingerprint(&GRAPH.replace(from, to)) == fingerprint(GRAPH), is_same, "{to}");
    }
}
