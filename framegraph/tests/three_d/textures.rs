//! Formats, arrays, mipmaps and samplers.

use super::*;

#[test]
fn every_color_format_comes_back_as_it_went_in_through_arrays_of_any_length() {
    use Format::*;
    let formats =
        [Rgba8UnormSrgb, Bgra8UnormSrgb, Rgb10a2Unorm, R16Float, Rg16Float, R32Float, R32Uint];
    // OpenGL takes one layer for no array, and six square ones for a cube.
    for (format, layers) in formats.into_iter().zip([1, 2, 6, 12].into_iter().cycle()) {
        let texture = format!(r#"Texture(format: {format:?}, size: "(3, 3)", layers: "{layers}")"#);
        let nodes = [
            r#"Upload(name: "upload", to: "a")"#,
            r#"Copy(name: "copy", from: "a", to: "b")"#,
            r#"Readback(name: "all", from: "b")"#,
            &format!(r#"Readback(name: "last", from: "b[layer {layers} - 1]")"#),
        ];
        let layer_bytes = 9 * format.texel_bytes() as usize;
        let bytes: Vec<u8> =
            (0..layer_bytes * layers).map(|index| 16 + (index % 97) as u8).collect();
        let mut inputs = Inputs::default();
        inputs.set_data("a", &bytes);
        check_run(
            &assets(&format!(r#""a": {texture}, "b": {texture}"#), &nodes, ""),
            &inputs,
            |read| {
                assert_eq!(read["all"], bytes, "{format:?}");
                assert_eq!(read["last"], bytes[layer_bytes * (layers - 1)..], "{format:?}");
            },
        );
    }
}

#[test]
fn mipmaps_of_odd_sizes_lose_no_texel() {
    let row = [5.0_f32, 0.0, 10.0, 20.0, 15.0];
    let mut inputs = Inputs::default();
    inputs.set_data("a", &[row, row.map(|value| -value)]);
    for (reduce, halves, whole) in [
        ("Mean", [4.0, 16.0, -4.0, -16.0], [10.0, -10.0]),
        ("Min", [0.0, 10.0, -10.0, -20.0], [0.0, -20.0]),
        ("Max", [10.0, 20.0, 0.0, -10.0], [20.0, 0.0]),
    ] {
        let resources =
            r#""a": Texture(format: R32Float, size: "(5, 1)", layers: "2", mipmaps: All)"#;
        let nodes = [
            r#"Upload(name: "upload", to: "a")"#,
            &format!(r#"Mipmaps(name: "reduce", target: "a", reduce: {reduce})"#),
            r#"Readback(name: "1", from: "a[level 1]")"#,
            r#"Readback(name: "2", from: "a[level 2]")"#,
        ];
        check_run(&assets(resources, &nodes, ""), &inputs, |read| {
            let found = [floats(&read["1"]), floats(&read["2"])].concat();
            let expected = [&halves[..], &whole].concat();
            assert_eq!(found.len(), expected.len());
            assert!(
                found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4),
                "{reduce}: {found:?}"
            );
        });
    }
}

#[test]
fn samplers_filter_and_wrap_as_declared() {
    let shader = "struct Params { z: f32, u: f32, across: f32, along: f32 }
        var<uniform> params: Params;
        var a: texture_2d<f32>;
        var filtering: sampler;
        @fragment fn sample() -> @location(0) vec4f {
            return textureSampleGrad(a, filtering, vec2f(params.u, 0.5), vec2f(params.across, 0.0), vec2f(0.0, params.along));
        }";
    // The left half is 0 and the right half 200, so the last level is 100.
    let mut inputs = Inputs::default();
    inputs.set_data("a", &[[0_u8, 0, 0, 0, 200, 200, 200, 200]; 8]);
    for (sampler, [u, across, along], expected) in [
        ("filter: Linear", [0.46875, 0.01, 0.01], 50),
        ("filter: Linear, magnify: Nearest", [0.46875, 0.01, 0.01], 0),
        ("filter: Linear", [0.25, 1.0, 1.0], 100),
        // Halfway between the last two levels.
        ("filter: Linear", [0.25, 0.707, 0.01], 50),
        ("filter: Linear", [0.25, 0.125, 1.0], 100),
        ("filter: Linear, anisotropy: 16", [0.25, 0.125, 1.0], 0),
        ("filter: Nearest, wrap: Repeat", [-0.25, 0.01, 0.01], 200),
        ("filter: Nearest, wrap: Mirror", [-0.75, 0.01, 0.01], 200),
        ("filter: Nearest, wrap: Mirror", [-0.25, 0.01, 0.01], 0),
    ] {
        let resources = format!(
            r#""a": Texture(format: R8Unorm, size: "(8, 8)", mipmaps: All), "filtering": Sampler({sampler})"#
        );
        let nodes = [
            r#"Upload(name: "upload", to: "a")"#,
            r#"Mipmaps(name: "reduce", target: "a")"#,
            &format!(
                r#"Draw(name: "sample", shader: "a.wgsl", target: "screen",
                    params: {{"z": 0, "u": {u}, "across": {across}, "along": {along}}})"#
            ),
            r#"Readback(name: "read", from: "screen")"#,
        ];
        check_run(&assets(&resources, &nodes, &format!("{shader}{COVER}")), &inputs, |read| {
            assert!(
                read["read"][0].abs_diff(expected) <= 10,
                "{sampler} at {u}: {:?}",
                read["read"]
            );
        });
    }
}

#[test]
fn a_level_can_be_stored_to_after_another_was_sampled() {
    let shader = "struct Params { value: f32 }
        var<uniform> params: Params;
        var a: texture_storage_2d_array<rgba16float, write>;
        @compute @workgroup_size(1) fn fill(@builtin(global_invocation_id) id: vec3u) {
            textureStore(a, id.xy, id.z, vec4f(params.value + f32(id.z)));
        }";
    let fill = |value: u32| {
        format!(
            r#"Compute(name: "fill_{value}", shader: "a.wgsl", over: Size("(a, 2)"), params: {{"value": {value}}})"#
        )
    };
    let nodes = [
        &fill(10),
        r#"Mipmaps(name: "reduce", target: "a")"#,
        &fill(20),
        r#"Mipmaps(name: "reduce_second", target: "a[layer 1]")"#,
        r#"Readback(name: "read", from: "a[level 2]")"#,
    ];
    let resources =
        r#""a": Texture(format: Rgba16Float, size: "(4, 4)", layers: "2", mipmaps: All)"#;
    check_run(&assets(resources, &nodes, shader), &Inputs::default(), |read| {
        // 10 and 21, in 16 bits.
        assert_eq!(read["read"], [[0x00, 0x49].repeat(4), [0x40, 0x4D].repeat(4)].concat());
    });
}

#[test]
fn poison_reaches_every_layer_and_level_and_like_textures_share_memory() {
    let shader = "var a: texture_storage_2d_array<r32uint, write>;
        @compute @workgroup_size(1) fn dab() { textureStore(a, vec2u(), 0, vec4u(1)); }";
    let texture = r#"Texture(format: R32Uint, size: "(2, 2)", layers: "2", mipmaps: All)"#;
    let resources =
        format!(r#""a": {texture}, "b": {texture}, "c": {}"#, texture.replace("\"2\"", "\"3\""));
    let nodes = [
        r#"Clear(name: "b", target: "b"), Readback(name: "read_b", from: "b")"#,
        r#"Clear(name: "c", target: "c"), Readback(name: "read_c", from: "c")"#,
        r#"Compute(name: "dab", shader: "a.wgsl", over: Size("1"), bind: {"a": "a[level 1]"})"#,
        r#"Readback(name: "read", from: "a[level 1]")"#,
    ];
    let assets = assets(&resources, &nodes, shader);
    let report = plan(&assets).report();
    assert_eq!((report.transient_bytes, report.allocated_bytes), (7 * 20, 5 * 20));
    check_run(&assets, &Inputs::default(), |read| {
        let texels: Vec<u32> = bytemuck::pod_collect_to_vec(&read["read"]);
        assert!(matches!(texels[..], [1, (2..)]), "{texels:?}");
    });
}

#[test]
fn floats_of_32_bits_are_cleared_where_they_cannot_be_drawn_to() {
    let resources = r#""a": Texture(format: R32Float, size: "(2, 2)", layers: "2", mipmaps: All)"#;
    let nodes = [
        r#"Clear(name: "all", target: "a", value: (0.5, 0, 0, 0))"#,
        r#"Clear(name: "one", target: "a[layer 1, level 1]", value: (-3, 0, 0, 0))"#,
        r#"Readback(name: "read", from: "a[level 1]")"#,
    ];
    check_run(&assets(resources, &nodes, ""), &Inputs::default(), |read| {
        assert_eq!(floats(&read["read"]), [0.5, -3.0]);
    });
}

#[test]
fn a_texture_too_large_to_poison_is_an_error() {
    let resources = r#""a": Texture(format: Rgba32Uint, size: "(8192, 2049)"), "b": Buffer(of: "u32", lifetime: Persistent)"#;
    let shader = "var a: texture_2d<u32>; var<storage, read_write> b: u32;
        @compute @workgroup_size(1) fn peek() { b = textureLoad(a, vec2u(), 0).x; }";
    let nodes = [
        r#"Clear(name: "clear", target: "a")"#,
        r#"Compute(name: "peek", shader: "a.wgsl", over: Size("1"))"#,
    ];
    let error =
        Executor::new(&Gpu::headless().unwrap(), plan(&assets(resources, &nodes, shader))).err();
    assert!(error.unwrap().to_string().contains("cannot create the graph's resources"));
}
