//! What 3D needs of a graph, on each backend.

#[path = "../common/mod.rs"]
mod common;
mod debugging;
mod draws;
mod errors;
mod images;
mod patches;
mod random;
mod textures;

use std::collections::BTreeMap;

use tilewood_framegraph::{
    Assets, Description, Executor, Format, Gpu, Inputs, Interface, Options, Patches, Plan, Stage,
};

const PIECES: Patches<u8> = Patches::new("pieces");

/// A vertex shader that covers the target at the depth `params.z`.
const COVER: &str = "@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(f32(i & 1u) * 4.0 - 1.0, f32(i >> 1u) * 4.0 - 1.0, params.z, 1.0);
}";

/// A graph whose resources are on line 1, and whose nodes are on lines 2, 3 and so on.
fn assets(resources: &str, nodes: &[&str], shader: &str) -> Assets {
    let line = |text: &str| text.replace('\n', " ");
    let nodes: String = nodes.iter().map(|node| line(node) + ",\n").collect();
    let mut assets = Assets::new();
    assets.insert("a.ron", format!("Graph(resources: {{{}}}, tick: [\n{nodes}])", line(resources)));
    assets.insert("a.wgsl", shader);
    assets
}

fn compile(assets: &Assets, options: &Options) -> Result<Plan, String> {
    let mut interface = Interface::new();
    interface.data(&["a", "b"]).counts(&["n"]).conditions(&["odd"]).declare(&[&PIECES]);
    interface.screen(Format::Rgba8Unorm, [4, 1]);
    let description = Description::load(assets, "a.ron", &interface);
    description.compile(&interface, options).map_err(|errors| errors.to_string())
}

/// With poison.
#[track_caller]
fn plan(assets: &Assets) -> Plan {
    let mut options = Options::default();
    options.poison = true;
    compile(assets, &options).unwrap_or_else(|errors| panic!("{errors}"))
}

type Readbacks = BTreeMap<String, Vec<u8>>;

fn run(executor: &mut Executor, inputs: &Inputs) -> Readbacks {
    executor.run(Stage::Tick, inputs).unwrap_or_else(|error| panic!("{error}"));
    executor.wait().unwrap().into_iter().map(|read| (read.node, read.bytes)).collect()
}

/// Has `check` use a device of each backend, whose name a failing test then shows.
fn on_each_backend(check: impl Fn(&Gpu)) {
    for gpu in common::gpus() {
        println!("on {}", gpu.adapter().get_info().backend);
        check(&gpu);
    }
}

/// Has `check` look at the readbacks of one run on each backend.
fn check_run(assets: &Assets, inputs: &Inputs, check: impl Fn(Readbacks)) {
    on_each_backend(|gpu| {
        let mut executor = Executor::new(gpu, plan(assets)).unwrap_or_else(|e| panic!("{e}"));
        check(run(&mut executor, inputs));
    });
}

fn floats(bytes: &[u8]) -> Vec<f32> {
    bytemuck::pod_collect_to_vec(bytes)
}

/// The first channel of each texel of four bytes.
fn reds(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().copied().step_by(4).collect()
}
