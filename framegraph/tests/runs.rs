//! Runs on a host's screen, runs that wgpu refuses, and timed runs.

mod common;

use tilewood_framegraph::{
    Assets, Description, Executor, Format, Gpu, GpuError, Inputs, Interface, Options, Readback,
    RunId, Stage, Surroundings,
};
use wgpu::{TextureFormat, TextureUsages};

const SHADER: &str = "
    var<storage> step: u32;
    var<storage> total: u32;
    var<storage, read_write> total_next: u32;
    @compute @workgroup_size(1) fn add() { total_next = total + step; }
    @vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return vec4f(f32(i & 1u) * 4.0 - 1.0, f32(i >> 1u) * 4.0 - 1.0, 0.0, 1.0);
    }
    @fragment fn paint(@builtin(position) at: vec4f) -> @location(0) vec4f {
        return vec4f(floor(at.xy), f32(total), 255.0) / 255.0;
    }";

const GRAPH: &str = r#"Graph(
    resources: {
        "step": Buffer(of: "u32", lifetime: Persistent),
        "total": Buffer(of: "u32", lifetime: Persistent, ping_pong: true),
    },
    frame: [
        Upload(name: "upload", to: "step"),
        Compute(name: "add", shader: "a.wgsl", over: Size("1")),
        Compute(name: "add_more", shader: "a.wgsl", over: Size("more")),
        Draw(name: "paint", shader: "a.wgsl", target: "screen"),
        Readback(name: "total", from: "total"),
        Readback(name: "picture", from: "screen", when: "looking"),
    ],
)"#;

fn executor(gpu: &Gpu, graph: &str) -> Executor {
    let mut assets = Assets::new();
    assets.insert("a.ron", graph);
    assets.insert("a.wgsl", SHADER);
    let mut interface = Interface::new();
    interface.data(&["step"]).counts(&["more"]).conditions(&["looking"]);
    interface.screen(Format::Rgba8Unorm, [2, 2]);
    let description = Description::load(&assets, "a.ron", &interface);
    Executor::new(gpu, description.compile(&interface, &Options::default()).unwrap()).unwrap()
}

/// Like a window's surface, it cannot be copied from.
fn surface(gpu: &Gpu, format: TextureFormat) -> wgpu::Texture {
    gpu.device().create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: 2, height: 2, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING,
        view_formats: &[],
    })
}

fn run_on(
    executor: &mut Executor,
    inputs: &Inputs,
    screen: &wgpu::Texture,
) -> Result<RunId, GpuError> {
    let mut surroundings = Surroundings::default();
    surroundings.screen = Some(screen);
    executor.run_in(Stage::Frame, inputs, surroundings)
}

/// What a surface shows, seen by drawing it to a texture that can be read.
fn shown(gpu: &Gpu, surface: &wgpu::Texture) -> Vec<u8> {
    let readable = gpu.device().create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: surface.size(),
        mip_level_count: 1,
        sample_count: 1,
        dimension: surface.dimension(),
        format: surface.format(),
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
        view_formats: &[],
    });
    let [from, to] = [surface, &readable].map(|texture| texture.create_view(&Default::default()));
    let mut encoder = gpu.device().create_command_encoder(&Default::default());
    let blitter = wgpu::util::TextureBlitter::new(gpu.device(), surface.format());
    blitter.copy(gpu.device(), &mut encoder, &from, &to);
    gpu.queue().submit([encoder.finish()]);

    let graph = r#"Graph(frame: [Host(name: "keep", target: "screen"), Readback(name: "read", from: "screen")])"#;
    let mut reader = executor(gpu, graph);
    run_on(&mut reader, &Inputs::default(), &readable).unwrap();
    reader.wait().unwrap().remove(0).bytes
}

fn picture(total: u8) -> Vec<u8> {
    [[0, 0], [1, 0], [0, 1], [1, 1]].map(|[x, y]| [x, y, total, 255]).concat()
}

fn totals(readbacks: &[Readback]) -> Vec<u8> {
    readbacks.iter().map(|readback| readback.bytes[0]).collect()
}

#[test]
fn a_screen_that_cannot_be_copied_from_is_read_back_and_still_shown() {
    for gpu in common::gpus() {
        let (mut executor, mut inputs) = (executor(&gpu, GRAPH), Inputs::default());
        let surface = surface(&gpu, TextureFormat::Rgba8Unorm);
        inputs.set_data("step", &[5_u32]);
        for (total, is_looking) in [(5, false), (10, true), (15, false)] {
            inputs.set_condition("looking", is_looking);
            run_on(&mut executor, &inputs, &surface).unwrap();
            let read = executor.wait().unwrap().into_iter().find(|r| r.node == "picture");
            assert_eq!(read.map(|read| read.bytes), is_looking.then(|| picture(total)));
            assert_eq!(shown(&gpu, &surface), picture(total));
        }
    }
}

#[test]
fn a_refused_run_leaves_no_trace() {
    for gpu in common::gpus() {
        let destroyed = surface(&gpu, TextureFormat::Rgba8Unorm);
        destroyed.destroy();
        for unfit in [surface(&gpu, TextureFormat::Rgba16Float), destroyed] {
            let (mut executor, mut inputs) = (executor(&gpu, GRAPH), Inputs::default());
            executor.set_timing(true);
            inputs.set_data("step", &[5_u32]);
            executor.run(Stage::Frame, &inputs).unwrap();

            inputs.set_data("step", &[2_u32]);
            let error = run_on(&mut executor, &inputs, &unfit).unwrap_err();
            assert!(matches!(error, GpuError::Refused(_)), "{error}");
            assert_eq!(totals(&executor.wait().unwrap()), [5]);

            executor.run(Stage::Frame, &inputs).unwrap();
            assert_eq!(totals(&executor.wait().unwrap()), [7]);
            let painted = executor.take_times().iter().filter(|time| time.node == "paint").count();
            assert_eq!(painted, if gpu.has_timestamps() { 2 } else { 0 });
        }
    }
}

#[test]
fn waiting_brings_the_times_of_every_run_but_none_for_a_node_without_work() {
    for gpu in common::gpus().into_iter().filter(Gpu::has_timestamps) {
        let (mut executor, mut inputs) = (executor(&gpu, GRAPH), Inputs::default());
        executor.set_timing(true);
        inputs.set_data("step", &[1_u32]);
        // More runs than there are query sets, so that these are used again.
        for _ in 0..20 {
            for more in [0, 1] {
                inputs.set_count("more", &[more]);
                executor.run(Stage::Frame, &inputs).unwrap();
            }
            executor.wait().unwrap();
            let times = executor.take_times();
            let added = times.iter().map(|time| &time.node).filter(|node| node.starts_with("add"));
            assert_eq!(added.collect::<Vec<_>>(), ["add", "add", "add_more"]);
            assert!(times.iter().any(|time| !time.duration.is_zero()));
        }
    }
}
