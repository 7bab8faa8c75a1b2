//! Taps, replays, workloads and the types of buffers.

use tilewood_framegraph::{Capture, Replay, Tap, Workload};

use super::*;

const RESOURCES: &str = r#""sum": Buffer(of: "u32", lifetime: Persistent, ping_pong: true),
    "step": Buffer(of: "u32", lifetime: Persistent), "early": Buffer(of: "u32"), "late": Buffer(of: "u32")"#;

const SHADER: &str =
    "var<storage> from_: u32; var<storage> step: u32; var<storage, read_write> to: u32;
    @compute @workgroup_size(1) fn add() { to = from_ + step; }";

/// Adds `step` to `sum` five times, through two transients that share their memory.
fn adder(gpu: &Gpu) -> Executor {
    let add = |name: &str, from: &str, to: &str| {
        format!(
            r#"Compute(name: "{name}", shader: "a.wgsl", over: Size("1"), bind: {{"from_": "{from}", "to": "{to}"}})"#
        )
    };
    let nodes = [
        r#"Upload(name: "upload", to: "step", from: "a")"#.into(),
        add("one", "sum", "early"),
        add("two", "early", "sum_next"),
        add("three", "sum", "sum_next"),
        add("four", "sum", "late"),
        add("five", "late", "sum_next"),
        r#"Clear(name: "rare", target: "step", when: "odd")"#.into(),
        r#"Readback(name: "result", from: "sum")"#.into(),
    ];
    let plan = plan(&assets(RESOURCES, &nodes.each_ref().map(String::as_str), SHADER));
    assert_eq!(plan.report().allocated_bytes, 4);
    Executor::new(gpu, plan).unwrap()
}

fn steps_of(step: u32) -> Inputs {
    let mut inputs = Inputs::default();
    inputs.set_data("a", &[step]);
    inputs
}

fn comparing(node: usize, resource: &str) -> Tap {
    let mut tap = Tap::new(node, resource);
    tap.compares = true;
    tap
}

/// Before and after.
fn words(captures: Vec<Capture>) -> Vec<(Option<u32>, u32)> {
    let word = |bytes: &[u8]| bytemuck::pod_read_unaligned(bytes);
    captures
        .iter()
        .map(|capture| (capture.before.as_deref().map(word), word(&capture.bytes)))
        .collect()
}

#[test]
fn a_tap_sees_any_resource_round_any_node_once_and_changes_no_result() {
    on_each_backend(|gpu| {
        let (mut executor, inputs) = (adder(gpu), steps_of(10));
        for tap in
            [comparing(1, "early"), comparing(5, "early"), comparing(3, "sum"), comparing(6, "sum")]
        {
            executor.tap(tap).unwrap();
        }
        assert_eq!(run(&mut executor, &inputs)["result"], 50_u32.to_le_bytes());
        // By the fifth node `late` has its memory, but it is seen as its last reader left it.
        assert_eq!(words(executor.take_captures()), [(None, 10), (Some(10), 10), (Some(20), 30)]);

        let mut odd = steps_of(1);
        odd.set_condition("odd", true);
        run(&mut executor, &odd);
        assert_eq!(
            words(executor.take_captures()),
            [(Some(55), 55)],
            "the tap has waited for its node"
        );
        let error = executor.tap(Tap::new(1, "late")).unwrap_err().to_string();
        assert!(
            error.contains("`late` holds nothing after `one`; `four` writes it later"),
            "{error}"
        );
    });
}

#[test]
fn a_replay_shows_the_kept_run_in_any_order_while_the_original_goes_on() {
    on_each_backend(|gpu| {
        let mut executor = adder(gpu);
        run(&mut executor, &steps_of(100));
        executor.keep_next_run(Stage::Tick, &["odd".into()]).unwrap();
        run(&mut executor, &steps_of(10));
        assert!(executor.take_replay(Stage::Tick).is_none());
        let mut odd = steps_of(1);
        odd.set_condition("odd", true);
        run(&mut executor, &odd);
        let mut replay = executor.take_replay(Stage::Tick).unwrap();
        run(&mut executor, &steps_of(1000));

        let look = |replay: &mut Replay, node, resource| {
            replay.tap(comparing(node, resource)).unwrap();
            words(replay.play().unwrap())[0]
        };
        for (node, resource, expected) in [
            (5, "sum", (553, 555)),
            (2, "sum", (550, 552)),
            (6, "step", (1, 0)),
            (0, "step", (10, 1)),
            (5, "sum", (553, 555)),
        ] {
            assert_eq!(look(&mut replay, node, resource), (Some(expected.0), expected.1), "{node}");
        }
        assert_eq!(run(&mut executor, &steps_of(0))["result"], 5555_u32.to_le_bytes());
    });
}

#[test]
fn a_tap_reads_one_layer_of_one_level_and_depths_as_floats() {
    let resources = r#""deep": Texture(format: Depth32Float, size: "(3, 2)", layers: "2", lifetime: Persistent),
        "flat": Texture(format: Depth16Unorm, size: "(70, 1)", lifetime: Persistent),
        "tall": Texture(format: R8Unorm, size: "(4, 4)", layers: "3", mipmaps: All, lifetime: Persistent)"#;
    let nodes = [
        r#"Clear(name: "near", target: "deep[layer 0]", depth: 0.25)"#,
        r#"Clear(name: "far", target: "deep[layer 1]", depth: 0.75)"#,
        r#"Clear(name: "full", target: "flat", depth: 1)"#,
        r#"Clear(name: "white", target: "tall[layer 2, level 1]", value: (1, 0, 0, 0))"#,
    ];
    on_each_backend(|gpu| {
        let mut executor = Executor::new(gpu, plan(&assets(resources, &nodes, ""))).unwrap();
        for (resource, layer, level) in
            [("deep", 1, 0), ("deep", 0, 0), ("flat", 0, 0), ("tall", 2, 1), ("tall", 1, 1)]
        {
            let mut tap = Tap::new(3, resource);
            (tap.layer, tap.level) = (layer, level);
            executor.tap(tap).unwrap();
        }
        run(&mut executor, &Inputs::default());
        let captures = executor.take_captures();
        assert_eq!(captures[0].texture, Some((Format::R32Float, [3, 2])));
        let depths: Vec<_> = captures[..3].iter().map(|capture| floats(&capture.bytes)).collect();
        assert_eq!(depths, [vec![0.75; 6], vec![0.25; 6], vec![1.0; 70]]);
        assert_eq!([&captures[3].bytes, &captures[4].bytes], [&[255; 4], &[0; 4]]);
    });
}

#[test]
fn a_buffer_has_the_most_telling_type_that_a_shader_gives_it_and_work_follows_the_inputs() {
    let shader = "struct Item { at: vec3f, id: i32, turn: mat2x2f }
        struct List { count: atomic<u32>, items: array<Item> }
        var<storage, read_write> list: List;
        var<storage, read_write> words: array<u32>;
        @compute @workgroup_size(4) fn plain() { words[0] = 1u; }
        @compute @workgroup_size(4) fn typed() { list.items[0].id = 1; }";
    let resources = r#""list": Buffer(of: "u32", count: "20", lifetime: Persistent), "idle": Buffer(of: "vec2i", count: "2", lifetime: Persistent)"#;
    let nodes = [
        r#"Compute(name: "a", shader: "a.wgsl", entry: "plain", over: Size("(n, 2)"), bind: {"words": "list"})"#,
        r#"Compute(name: "b", shader: "a.wgsl", entry: "typed", over: Indirect("idle"))"#,
    ];
    let plan = plan(&assets(resources, &nodes, shader));
    let read = |name, words: &[u32]| {
        let layout = plan.layout_of(name, &Interface::new()).unwrap();
        layout.read(bytemuck::cast_slice(words), 0).to_string()
    };
    let [one, nan] = [1.0, f32::NAN].map(f32::to_bits);
    assert_eq!(
        read("list", &[2, 9, 9, 9, one, 0, nan, u32::MAX, one, 0, 0, one]),
        "((count: 2, items: ((at: (1.0, 0.0, NaN), id: -1, turn: ((1.0, 0.0), (0.0, 1.0))), \
         (at: (0.0, 0.0, 0.0), id: 0, turn: ((0.0, 0.0), (0.0, 0.0))))))"
    );
    assert_eq!(read("idle", &[1, u32::MAX, 3, 4]), "((1, -1), (3, 4))");

    let (mut inputs, group_size) = (Inputs::default(), [4, 1, 1]);
    inputs.set_count("n", &[9]);
    assert_eq!(
        plan.workload(0, &inputs),
        Some(Workload::Dispatch { groups: [3, 2, 1], group_size })
    );
    assert_eq!(
        plan.workload(1, &inputs),
        Some(Workload::IndirectDispatch { buffer: "idle".into(), group_size })
    );
}
