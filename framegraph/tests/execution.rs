//! The kinds of node that random graphs do not cover, and changing plans, on the real adapter.

use tilewood_framegraph::{
    Assets, Description, Executor, Gpu, Inputs, Interface, Options, Plan, Stage,
};

const SHADERS: &str = "
    struct Params { tint: vec4f }
    var<uniform> params: Params;
    var<storage, read_write> arguments: vec4u;
    var<storage, read_write> total: atomic<u32>;
    @compute @workgroup_size(1) fn three() { arguments = vec4u(3, 1, 1, 0); }
    @compute @workgroup_size(2) fn count() { atomicAdd(&total, 1u); }
    @vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(f32(i & 1u) * 4.0 - 1.0, f32(i >> 1u) * 4.0 - 1.0, 0.0, 1.0);
    }
    @fragment fn paint() -> @location(0) vec4f { return params.tint; }";

fn plan(graph: &str) -> Plan {
    let mut assets = Assets::new();
    assets.insert("a.ron", graph);
    assets.insert("a.wgsl", SHADERS);
    let mut interface = Interface::new();
    interface.data(&["pixels"]);
    Description::load(&assets, "a.ron", &interface)
        .compile(&interface, &Options::default())
        .unwrap()
}

fn run(executor: &mut Executor, inputs: &Inputs) -> Vec<u8> {
    executor.run(Stage::Tick, inputs).unwrap();
    executor.wait().unwrap().remove(0).bytes
}

const COUNTER: &str = r#"Graph(
    resources: {"arguments": Buffer(of: "vec4u"), "total": Buffer(of: "u32", lifetime: Persistent)},
    tick: [
        Compute(name: "decide", shader: "a.wgsl", entry: "three", over: Size("1")),
        Compute(name: "count", shader: "a.wgsl", entry: "count", over: Indirect("arguments")),
        Readback(name: "read", from: "total"),
    ],
)"#;

#[test]
fn a_new_plan_keeps_persistent_contents_and_unchanged_pipelines() {
    let mut executor = Executor::new(&Gpu::headless().unwrap(), plan(COUNTER)).unwrap();
    assert_eq!(run(&mut executor, &Inputs::default()), 6_u32.to_le_bytes());
    executor
        .replace_plan(plan(&COUNTER.replace("over: Indirect", "repeat: 2, over: Indirect")))
        .unwrap();
    assert_eq!(run(&mut executor, &Inputs::default()), 18_u32.to_le_bytes());
    assert_eq!(executor.statistics().pipelines, 2);
    assert_eq!(
        executor.tick_state_lost_by(&plan(&COUNTER.replace("of: \"u32\"", "of: \"vec2u\""))),
        ["total"].into()
    );
}

#[test]
fn a_texture_is_uploaded_copied_blended_and_read_back_without_padding() {
    let graph = r#"Graph(
        resources: {"first": Texture(format: Rgba8Unorm, size: "(3, 2)"), "second": Texture(format: Rgba8Unorm, size: "first")},
        tick: [
            Upload(name: "upload", from: "pixels", to: "first"),
            Copy(name: "copy", from: "first", to: "second"),
            Draw(name: "tint", shader: "a.wgsl", target: "second", blend: Add, params: {"tint": [0.2, 0, 0, 0]}),
            Readback(name: "read", from: "second"),
        ],
    )"#;
    let mut executor = Executor::new(&Gpu::headless().unwrap(), plan(graph)).unwrap();
    let (mut inputs, pixels) = (Inputs::default(), (0..24).collect::<Vec<u8>>());
    let with_added = |channel: usize| {
        pixels
            .iter()
            .enumerate()
            .map(|(index, byte)| byte + 51 * u8::from(index % 4 == channel))
            .collect::<Vec<_>>()
    };
    inputs.set_data("pixels", &pixels);
    assert_eq!(run(&mut executor, &inputs), with_added(0));
    assert!(executor.set_param("tint", "tint", &[0.0, 0.2, 0.0, 0.0]));
    assert_eq!(run(&mut executor, &inputs), with_added(1));

    inputs.set_data("pixels", &[0_u8; 28]);
    assert!(
        executor
            .run(Stage::Tick, &inputs)
            .unwrap_err()
            .to_string()
            .contains("28 bytes of `pixels` do not fit `first`")
    );
}

#[test]
fn a_lost_device_is_an_error_and_no_panic() {
    let gpu = Gpu::headless().unwrap();
    let mut executor = Executor::new(&gpu, plan(COUNTER)).unwrap();
    gpu.device().destroy();
    let outcome = executor.run(Stage::Tick, &Inputs::default()).and_then(|_| executor.wait());
    assert!(outcome.unwrap_err().to_string().contains("the graphics device failed"));
}
