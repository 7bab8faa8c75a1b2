//! Depth, several targets, samples, culling, and the ways to say what to draw.

use super::*;

/// `column` fills pixel `vertex_index / 6 + instance_index` of a 4×1 target, anticlockwise.
const SHADER: &str = "
    struct Params { z: f32, red: f32 }
    var<uniform> params: Params;
    var depth: texture_2d<f32>;
    var shadow: texture_depth_2d_array;
    var compare: sampler_comparison;
    fn corner(i: u32) -> vec2f { return vec2f(vec2u(0x16u >> i & 1u, 0x34u >> i & 1u)); }
    fn place(p: vec2f) -> vec4f { return vec4f(p.x / 2.0 - 1.0, p.y * 2.0 - 1.0, params.z, 1.0); }
    @vertex fn column(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32) -> @builtin(position) vec4f {
        return place(corner(i % 6u) + vec2f(f32(i / 6u + n), 0.0));
    }
    @vertex fn narrow(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return place(corner(i) * vec2f(1.5, 1.0));
    }
    @vertex fn slope(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return place(corner(i) * vec2f(4.0, 1.0)) + vec4f(0.0, 0.0, corner(i).x * 0.4, 0.0);
    }
    @vertex fn centres(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return place(vec2f(f32(i) + 0.25, 0.5));
    }
    @vertex fn zigzag(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
        return place(vec2f(f32(i / 2u), f32(i % 2u)));
    }
    @fragment fn paint() -> @location(0) vec4f { return vec4f(params.red / 255.0, 0.0, 0.0, 0.5); }
    struct Both { @location(0) color: vec4f, @location(1) id: u32 }
    @fragment fn both() -> Both { return Both(vec4f(params.red / 255.0), 77u); }
    @fragment fn show(@builtin(position) p: vec4f) -> @location(0) u32 { return bitcast<u32>(textureLoad(depth, vec2u(p.xy), 0).x); }
    @fragment fn lit(@builtin(position) p: vec4f) -> @location(0) vec4f {
        return vec4f(textureSampleCompareLevel(shadow, compare, vec2f(p.x / 4.0, 0.5), u32(params.red), params.z));
    }
    @fragment fn peel(@builtin(position) p: vec4f) -> @location(0) vec4f {
        if p.z <= textureLoad(depth, vec2u(p.xy), 0).x { discard; }
        return vec4f(params.red / 255.0);
    }";

const RESOURCES: &str = r#"
    "depth": Texture(format: Depth32Float, size: "screen"),
    "peeled": Texture(format: Depth32Float, size: "screen", ping_pong: true),
    "shown": Texture(format: R32Uint, size: "screen"),
    "ids": Texture(format: R32Uint, size: "screen"),
    "fine": Texture(format: Rgba8Unorm, size: "screen", samples: 4),
    "fine_depth": Texture(format: Depth32Float, size: "screen", samples: 4),
    "shadow": Texture(format: Depth16Unorm, size: "screen", layers: "2", fallback: (1, 0, 0, 0)),
    "compare": Sampler(filter: Linear, compare: LessEqual),
    "a": Buffer(of: "u32", count: "12"),
    "b": Buffer(of: "u32", count: "15"),"#;

const BLACK: &str = r#"Clear(name: "black", target: "screen")"#;
const READ: &str = r#"Readback(name: "read", from: "screen")"#;

fn draw(name: &str, vertex: &str, (z, red): (f32, u8), fields: &str) -> String {
    let fragment = if fields.contains("fragment")
        || !fields.contains("target: \"")
        || fields.starts_with("depth")
    {
        ""
    } else {
        r#"fragment: "paint","#
    };
    format!(
        r#"Draw(name: "{name}", shader: "a.wgsl", vertex: "{vertex}", {fragment} params: {{"z": {z}, "red": {red}}}, {fields})"#
    )
}

fn scene(nodes: &[&str]) -> Assets {
    assets(RESOURCES, &[&[BLACK], nodes, &[READ]].concat(), &format!("{SHADER}{COVER}"))
}

#[track_caller]
fn assert_reds(nodes: &[&str], inputs: &Inputs, expected: [u8; 4]) {
    check_run(&scene(nodes), inputs, |read| {
        assert_eq!(reds(&read["read"]), expected, "{nodes:#?}")
    });
}

#[test]
fn depth_is_tested_and_written_as_asked_within_one_pass() {
    let at = |name, value, columns: u32, depth: &str| {
        let fields = format!(
            r#"target: "screen", over: Size("6"), instances: "{columns}", depth: (target: "depth", {depth})"#
        );
        draw(name, "column", value, &fields)
    };
    let nodes = [
        at("near", (0.2, 1), 1, "clear: 1"),
        at("glass", (0.3, 2), 2, "write: false"),
        at("far", (0.6, 3), 3, ""),
        at("behind", (0.7, 4), 4, ""),
        at("hidden_only", (0.5, 5), 4, "test: Greater, write: false"),
    ];
    let nodes = nodes.each_ref().map(String::as_str);
    assert_reds(&nodes[..2], &Inputs::default(), [1, 2, 0, 0]);
    assert_reds(&nodes, &Inputs::default(), [5, 3, 3, 4]);
    let passes: Vec<_> = plan(&scene(&nodes)).report().nodes.iter().map(|node| node.pass).collect();
    assert_eq!(passes, [0, 1, 1, 1, 1, 1, 2]);
}

#[test]
fn a_draw_to_depth_alone_takes_both_biases() {
    // The slope is 0.1 a pixel, and a float's step is 2⁻²⁴ from 0.5 up.
    for (bias, shift) in [("", 0.0), ("slope_bias: 0.5", 0.05), ("bias: 1048576", 0.0625)] {
        let fields = format!(r#"depth: (target: "depth", clear: 1, {bias}), over: Size("6")"#);
        let nodes = [
            &draw("cast", "slope", (0.5, 0), &fields),
            &draw("show", "cover", (0.0, 0), r#"fragment: "show", target: "shown""#),
            r#"Readback(name: "depths", from: "shown")"#,
        ];
        check_run(&scene(&nodes), &Inputs::default(), |read| {
            for (found, expected) in
                floats(&read["depths"]).into_iter().zip([0.55, 0.65, 0.75, 0.85])
            {
                assert!((found - expected - shift).abs() < 1e-3, "{bias}: {found} for {expected}");
            }
        });
    }
}

#[test]
fn shadows_are_drawn_to_layers_and_compared_or_else_fall_back() {
    let cast = |layer: u32, z, columns: u32| {
        let fields = format!(
            r#"depth: (target: "shadow[layer {layer}]", clear: 1), over: Size("6 * {columns}")"#
        );
        draw(&format!("cast_{layer}"), "column", (z, 0), &fields)
    };
    let lit = |layer| draw("lit", "cover", (0.5, layer), r#"fragment: "lit", target: "screen""#);
    let (first, second, none) = (cast(0, 0.25, 1), cast(1, 0.25, 3), Inputs::default());
    assert_reds(&[&first, &second, &lit(0)], &none, [0, 255, 255, 255]);
    assert_reds(&[&first, &second, &lit(1)], &none, [0, 0, 0, 255]);
    assert_reds(&[&first, &cast(1, 0.75, 3), &lit(1)], &none, [255; 4]);
    assert_reds(&[&lit(1)], &none, [255; 4]);
}

#[test]
fn a_pair_of_depths_peels_one_layer_after_another() {
    let layer = |number: u32| {
        let fields = |depth: &str| {
            format!(
                r#"fragment: "peel", target: "screen", bind: {{"depth": "peeled"}}, depth: {depth}"#
            )
        };
        draw(
            &format!("peel_{number}"),
            "cover",
            (0.25 * number as f32, number as u8),
            &fields(r#"(target: "peeled_next", clear: 1)"#),
        )
    };
    let start = r#"Clear(name: "start", target: "peeled", depth: 0.3)"#;
    assert_reds(&[start, &layer(1)], &Inputs::default(), [0; 4]);
    assert_reds(&[start, &layer(3), &layer(2)], &Inputs::default(), [3; 4]);
    assert_reds(&[start, &layer(2), &layer(3)], &Inputs::default(), [3; 4]);
}

#[test]
fn each_of_several_targets_has_its_own_format_clear_and_blend() {
    let fields = r#"fragment: "both", over: Size("12"), targets: [
        (target: "screen", clear: (0.2, 0, 0, 0), blend: Add), (target: "ids", clear: (9, 0, 0, 0))]"#;
    let nodes =
        [&draw("both", "column", (0.0, 10), fields), r#"Readback(name: "ids", from: "ids")"#];
    check_run(&scene(&nodes), &Inputs::default(), |read| {
        assert_eq!(reds(&read["read"]), [61, 61, 51, 51]);
        assert_eq!(reds(&read["ids"]), [77, 77, 9, 9]);
    });
}

#[test]
fn samples_are_resolved_after_the_last_draw() {
    let depth = |clear| format!(r#"depth: (target: "fine_depth", {clear})"#);
    let first =
        format!(r#"target: "fine", clear: (0, 0, 0, 0), over: Size("6"), {}"#, depth("clear: 1"));
    let last = format!(r#"target: "fine", resolve: "screen", {}"#, depth(""));
    let nodes =
        [draw("near", "narrow", (0.2, 200), &first), draw("far", "cover", (0.5, 100), &last)];
    assert_reds(&[&nodes[0], &nodes[1]], &Inputs::default(), [200, 150, 100, 100]);

    let fields =
        r#"target: "fine", clear: (0, 0, 0, 0), resolve: "screen", alpha_to_coverage: true"#;
    assert_reds(&[&draw("leaf", "cover", (0.0, 200), fields)], &Inputs::default(), [100; 4]);
}

#[test]
fn faces_are_culled_and_vertices_joined_by_topology() {
    for (vertex, fields, expected) in [
        ("column", r#"over: Size("6"), cull: Back"#, [1, 0, 0, 0]),
        ("column", r#"over: Size("6"), cull: Front"#, [0; 4]),
        ("zigzag", r#"over: Size("8"), topology: TriangleStrip"#, [1, 1, 1, 0]),
        ("centres", r#"over: Size("2"), first: "1", topology: Points"#, [0, 1, 1, 0]),
        ("centres", r#"over: Size("4"), topology: Lines"#, [1, 0, 1, 0]),
        ("centres", r#"over: Size("4"), topology: LineStrip"#, [1, 1, 1, 0]),
    ] {
        let node = draw("shape", vertex, (0.0, 1), &format!(r#"target: "screen", {fields}"#));
        assert_reds(&[&node], &Inputs::default(), expected);
    }
}

#[test]
fn an_index_restarts_a_strip_or_else_indexed_strips_are_refused() {
    let fields = r#"target: "screen", over: Size("9"), indices: "a", topology: TriangleStrip"#;
    let assets =
        scene(&[r#"Upload(name: "a", to: "a")"#, &draw("strip", "column", (0.0, 1), fields)]);
    let mut inputs = Inputs::default();
    inputs.set_data("a", &[0, 1, 5, 2, u32::MAX, 18, 19, 23, 20]);
    on_each_backend(|gpu| {
        match (gpu.adapter().get_info().backend, Executor::new(gpu, plan(&assets))) {
            (wgpu::Backend::Gl, refused) => {
                assert!(refused.err().unwrap().to_string().contains("no index starts"))
            }
            (_, executor) => {
                assert_eq!(reds(&run(&mut executor.unwrap(), &inputs)["read"]), [1, 0, 0, 1])
            }
        }
    });
}

#[test]
fn draws_are_instanced_and_indexed_directly_and_indirectly() {
    let uploads = [r#"Upload(name: "a", to: "a")"#, r#"Upload(name: "b", to: "b")"#];
    let plain: &[u32] = &[6, 1, 0, 0, 6, 2, 12, 0, 6, 1, 6, 0];
    let indexed: &[u32] = &[6, 2, 0, 0, 0, 6, 1, 6, 0, 0, 0, 0, 0, 0, 0];
    for (fields, arguments, expected) in [
        (r#"over: Size("6"), first: "6", instances: "n""#, plain, [0, 1, 1, 0]),
        (r#"over: Size("6"), instances: "n - 2""#, plain, [0; 4]),
        (r#"indices: "a""#, plain, [1, 0, 1, 0]),
        (r#"indices: "a", first: "6", over: Size("6"), instances: "2""#, plain, [1, 1, 0, 0]),
        (r#"over: Indirect("b")"#, plain, [1, 0, 0, 0]),
        (r#"over: Indirect("b"), first: "1""#, plain, [0, 0, 1, 1]),
        (r#"over: Indirect("b"), draws: "n""#, plain, [1, 0, 1, 1]),
        (r#"over: Indirect("b"), indices: "a""#, indexed, [0, 0, 1, 1]),
        (r#"over: Indirect("b"), indices: "a", first: "1", draws: "2""#, indexed, [1, 0, 0, 0]),
    ] {
        let mut inputs = Inputs::default();
        inputs.set_count("n", &[2]);
        inputs.set_data("a", &(12..18).chain(0..6).collect::<Vec<u32>>());
        inputs.set_data("b", arguments);
        let node = draw("shape", "column", (0.0, 1), &format!(r#"target: "screen", {fields}"#));
        assert_reds(&[uploads[0], uploads[1], &node], &inputs, expected);
    }
}
