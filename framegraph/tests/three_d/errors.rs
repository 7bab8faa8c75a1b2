//! Each mistake gets its line, its cause and a way out, with no GPU.

use super::*;

const SHADER: &str = "
    var flat: texture_2d<f32>;
    var other: texture_2d<f32>;
    var stack: texture_2d_array<f32>;
    var shadow: texture_depth_2d;
    var compare: sampler_comparison;
    var stored: texture_storage_2d<rgba8unorm, write>;
    @vertex fn plain() -> @builtin(position) vec4f { return vec4f(); }
    @vertex fn fed(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }
    @fragment fn paint() -> @location(0) vec4f { return vec4f(); }
    @fragment fn thin() -> @location(0) f32 { return 0.0; }
    @fragment fn tinted(@location(3) tint: vec4f) -> @location(0) vec4f { return tint; }
    struct Deep { @location(0) color: vec4f, @builtin(frag_depth) depth: f32 }
    @fragment fn deep() -> Deep { return Deep(); }
    @fragment fn load() -> @location(0) vec4f { return textureLoad(flat, vec2u(), 0); }
    @fragment fn twice() -> @location(0) vec4f { return textureLoad(flat, vec2u(), 0) + textureLoad(other, vec2u(), 0); }
    @fragment fn layers() -> @location(0) vec4f { return vec4f(f32(textureNumLayers(stack))); }
    @fragment fn peek() -> @location(0) vec4f { return vec4f(textureLoad(shadow, vec2u(), 0)); }
    @fragment fn store() -> @location(0) vec4f { textureStore(stored, vec2u(), textureLoad(flat, vec2u(), 0)); return vec4f(); }";

const RESOURCES: &str = r#"
    "color": Texture(format: Rgba8Unorm, size: "screen"),
    "mips": Texture(format: Rgba8Unorm, size: "(4, 4)", mipmaps: All),
    "stack": Texture(format: Rgba8Unorm, size: "(4, 4)", layers: "6"),
    "pair": Texture(format: Rgba8Unorm, size: "(4, 4)", layers: "2", ping_pong: true),
    "fine": Texture(format: Rgba8Unorm, size: "screen", samples: 4),
    "shadow": Texture(format: Depth32Float, size: "screen"),
    "wide": Texture(format: Rgba32Float, size: "screen", layers: "3"),
    "strips": Texture(format: Rgba8Unorm, size: "screen", layers: "2"),
    "compare": Sampler(filter: Linear),
    "list": Buffer(of: "vec4u"),"#;

#[track_caller]
fn assert_error(assets: &Assets, line: usize, expected: &str) {
    let error = compile(assets, &Options::default()).err().unwrap_or_default();
    let mut errors = error.split("\n\n");
    let is_it = |error: &str| {
        [expected, &format!("a.ron:{line}:"), "help: "].iter().all(|part| error.contains(part))
    };
    assert!(errors.any(is_it), "expected `{expected}` on line {line} in:\n{error}");
}

fn draw(fragment: &str, fields: &str) -> String {
    let vertex = if fields.contains("vertex") { "" } else { r#"vertex: "plain","# };
    format!(r#"Draw(name: "draw", shader: "a.wgsl", {vertex} fragment: "{fragment}", {fields})"#)
}

#[test]
fn unsound_declarations() {
    let texture = |fields| format!(r#"Texture(size: "(4, 4)", format: {fields})"#);
    for (declaration, expected) in [
        (texture(r#"R8Unorm, layers: "257""#), "cannot have 257 layers"),
        (texture(r#"R8Unorm, mipmaps: UpTo("0")"#), "cannot have 0 levels"),
        (texture("R8Unorm, mipmaps: All, ping_pong: true"), "a pair cannot have mipmaps"),
        (texture("R8Unorm, samples: 8"), "not every adapter has 8 samples"),
        (texture("R32Uint, samples: 4"), "resolve samples of R32Uint"),
        (texture("R8Unorm, samples: 4, mipmaps: All"), "cannot have layers or mipmaps"),
        (texture("Depth32Float, fallback: (2, 0, 0, 0)"), "a depth cannot be 2"),
        (texture("Depth32"), "did you mean `Depth32Float`?"),
        (texture("R8Unorm, sample: 4"), "did you mean `samples`?"),
        ("Sampler(filter: Nearest, anisotropy: 4)".into(), "linear throughout"),
        ("Sampler(filter: Linear, anisotropy: 17)".into(), "anisotropy cannot be 17"),
    ] {
        assert_error(&assets(&format!(r#""a": {declaration}"#), &[], ""), 1, expected);
    }
}

#[test]
fn unsound_draws() {
    let screen = |fields: &str| format!(r#"target: "screen", {fields}"#);
    let wide = r#"targets: [(target: "wide[layer 0]"), (target: "wide[layer 1]"), (target: "wide[layer 2]")]"#;
    for (fragment, fields, expected) in [
        ("paint", String::new(), "it draws to nothing"),
        ("paint", screen(r#"targets: [(target: "color")]"#), "both `target` and `targets`"),
        (
            "paint",
            r#"clear: (1, 1, 1, 1), depth: (target: "shadow")"#.into(),
            "belong to a `target`",
        ),
        ("paint", r#"target: "shadow""#.into(), "draw to it with `depth:"),
        ("paint", r#"target: "stack""#.into(), "name one layer"),
        ("paint", r#"target: "stack[layer 6]""#.into(), "which has no layer 6"),
        ("paint", r#"target: "mips[level 3]""#.into(), "which has no level 3"),
        ("paint", r#"target: "mips[2]""#.into(), "cannot read the slice `[2]`"),
        ("paint", r#"target: "pair_next[layer 0]""#.into(), "a pair swaps whole"),
        (
            "paint",
            r#"targets: [(target: "color"), (target: "screen")]"#.into(),
            "nothing for target 1",
        ),
        (
            "paint",
            r#"targets: [(target: "color"), (target: "mips")]"#.into(),
            "the same size and samples",
        ),
        ("paint", wide.into(), "3 targets of 48 bytes"),
        (
            "paint",
            r#"target: "fine", depth: (target: "shadow")"#.into(),
            "the same size and samples",
        ),
        ("paint", r#"target: "fine", resolve: "mips""#.into(), "cannot resolve"),
        ("paint", r#"target: "fine", resolve: "strips[layer 1]""#.into(), "resolves to a layer"),
        ("paint", screen(r#"resolve: "color""#), "cannot resolve"),
        ("paint", screen(r#"depth: (target: "color")"#), "give it `format: Depth32Float`"),
        ("paint", screen(r#"depth: (target: "shadow", clear: -1)"#), "a depth cannot be -1"),
        ("paint", screen(r#"depth: (target: "shadow", slope_bias: NaN)"#), "cannot be NaN"),
        (
            "paint",
            screen(r#"depth: (target: "shadow", bias: 1), topology: Lines"#),
            "only triangles",
        ),
        ("paint", screen(r#"depth: (target: "shadow")"#), "give this target a `clear`"),
        ("paint", screen("alpha_to_coverage: true"), "alpha and samples"),
        ("paint", screen(r#"indices: "color""#), "a buffer of `u32`"),
        (
            "paint",
            screen(r#"indices: "list", over: Size("6")"#),
            "needs 6 indices, but `list` has 4",
        ),
        ("paint", screen(r#"over: Indirect("list"), indices: "list""#), "at least 20 bytes"),
        ("paint", screen(r#"over: Indirect("list"), first: "1", draws: "2""#), "at least 48 bytes"),
        ("paint", screen(r#"over: Indirect("list"), instances: "2""#), "has no `instances`"),
        ("paint", screen(r#"draws: "2""#), "only an indirect node"),
        ("paint", screen(r#"instances: "999999999""#), "in all instances"),
        ("paint", screen(r#"vertex: "fed""#), "read vertices from a `var<storage>`"),
        ("pant", screen(""), "did you mean `paint`?"),
        ("thin", screen(""), "does not fit Rgba8Unorm"),
        ("tinted", screen(""), "`@location(3)`, which the vertex shader does not return"),
        ("deep", screen(""), "returns a depth, which has no target"),
        ("load", screen(r#"bind: {"flat": "stack"}"#), "declare it as a `…_2d_array`"),
        ("layers", screen(r#"bind: {"stack": "color"}"#), "give the texture `layers`"),
        ("load", r#"target: "mips[level 1]", bind: {"flat": "mips"}"#.into(), "used twice"),
    ] {
        assert_error(&assets(RESOURCES, &[&draw(fragment, &fields)], SHADER), 2, expected);
    }
}

#[test]
fn what_opengl_gets_wrong() {
    for (fragment, fields, expected) in [
        ("load", r#"bind: {"flat": "fine"}"#, "has samples, which OpenGL cannot bind"),
        ("load", r#"bind: {"flat": "stack[layer 1]"}"#, "OpenGL cannot sample one layer"),
        (
            "load",
            r#"bind: {"flat": "shadow"}, depth: (target: "shadow", write: false)"#,
            "both the depth target",
        ),
        ("layers", "", "OpenGL cannot count the layers"),
        ("peek", "", "declare it as `texture_2d<f32>`"),
        ("twice", r#"bind: {"flat": "mips", "other": "mips[level 1]"}"#, "hides the others"),
        (
            "store",
            r#"bind: {"flat": "mips[level 0]", "stored": "mips[level 1]"}"#,
            "hides the others",
        ),
    ] {
        let node = draw(fragment, &format!(r#"target: "screen", {fields}"#));
        assert_error(&assets(RESOURCES, &[&node], SHADER), 2, expected);
    }
}

#[test]
fn unsound_transfers() {
    for (node, expected) in [
        (r#"Readback(name: "a", from: "shadow")"#, "store that in an R32Float"),
        (r#"Copy(name: "a", from: "fine", to: "color")"#, "`resolve` it"),
        (r#"Copy(name: "a", from: "mips", to: "stack[layer 0]")"#, "with 3 levels to a 4×4"),
        (r#"Copy(name: "a", from: "stack[layer 1]", to: "stack[layer 0]")"#, "copied into itself"),
        (r#"Clear(name: "a", target: "shadow")"#, "clear it with `depth: 1`"),
        (r#"Clear(name: "a", target: "color", depth: 1)"#, "only a depth texture"),
        (r#"Clear(name: "a", target: "list[layer 0]")"#, "which has no slices"),
        (r#"Mipmaps(name: "a", target: "color")"#, "give it `mipmaps: All`"),
        (r#"Mipmaps(name: "a", target: "shadow")"#, "use a format of floats"),
        (r#"Upload(name: "a", from: "pieces", to: "list")"#, "`lifetime: Persistent`"),
        (r#"Host(name: "a", target: "shadow")"#, "the target `shadow` is a"),
    ] {
        assert_error(&assets(RESOURCES, &[node], SHADER), 2, expected);
    }
}

#[test]
fn every_layer_and_level_that_is_read_must_have_been_written() {
    let load = draw("load", r#"target: "screen", bind: {"flat": "mips"}"#);
    let nodes = [r#"Clear(name: "top", target: "mips[level 0]")"#, &load];
    assert_error(&assets(RESOURCES, &nodes, SHADER), 3, "reads `mips[level 1]`, which nothing has");
    assert_error(&assets(RESOURCES, &nodes, SHADER), 3, "add `Mipmaps(");

    let nodes = [
        r#"Clear(name: "first", target: "pair[layer 0]")"#,
        r#"Readback(name: "read", from: "pair")"#,
        r#"Clear(name: "second", target: "pair[layer 1]")"#,
    ];
    assert_error(
        &assets(RESOURCES, &nodes, SHADER),
        3,
        "`second` writes it on line 4; move that node up",
    );
}

#[test]
fn a_capture_reads_a_depth_and_refuses_samples() {
    let mut options = Options::default();
    options.capture = Some(("far".into(), "shadow".into()));
    let far = [r#"Clear(name: "far", target: "shadow", depth: 0.5)"#];
    let shadow = |samples| {
        let texture = format!(
            r#""shadow": Texture(format: Depth32Float, size: "(2, 1)", samples: {samples})"#
        );
        compile(&assets(&texture, &far, ""), &options)
    };
    on_each_backend(|gpu| {
        let mut executor = Executor::new(gpu, shadow(1).unwrap()).unwrap();
        assert_eq!(floats(&run(&mut executor, &Inputs::default())["capture"]), [0.5; 2]);
    });
    assert!(shadow(4).unwrap_err().contains("`resolve` it to another texture"));
}
