#import "shared/fullscreen.wgsl"
#import "shared/random.wgsl"
#import "voxels/draw/surface.wgsl"
#import "voxels/draw/vertex.wgsl"

// Of the strip along the bottom, as a share of the screen.
struct Params { height: f32 }

var<uniform> params: Params;
var<storage> shown: array<u32>;
var surfaces: texture_2d<u32>;
var layer_1: texture_2d<f32>;
var layer_2: texture_2d<f32>;
var layer_3: texture_2d<f32>;

struct Colored {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat, either) color: vec4f,
}

@fragment
fn flat_color(fragment: Colored) -> @location(0) vec4f {
    return fragment.color;
}

@vertex
fn to_eye(@builtin(vertex_index) index: u32) -> Colored {
    let position = mix(corner_at(index).position, outlook.eye, 0.002);
    return Colored(
        outlook.to_screen * vec4f(position, 1.0),
        vec4f(unpack4x8unorm(hash(index / 4u)).rgb, 1.0) * 0.6,
    );
}

// The map is in the upper right corner, with north up.
fn on_map(position: vec2f) -> vec4f {
    let within = position / (outlook.reach + WIDTH) * vec2f(1.0, -1.0) - 1.0;
    return vec4f(1.0 + 0.4 * within * vec2f(outlook.height / outlook.width, 1.0), 0.0, 1.0);
}

@vertex
fn chunk_on_map(@builtin(vertex_index) index: u32) -> Colored {
    let slot = shown[index / 6u];
    var chunk: Quad;
    chunk.low = vec3i(vec3u(slot % COARSE_ACROSS, 0u, slot / COARSE_ACROSS)) * WIDTH;
    let corner = extractBits(0xda4u, 2u * (index % 6u), 2u);
    let side = f32(index / 6u < outlook.shown_count) * (WIDTH - 2.0);
    let position =
        vec2f(least_block_of(chunk).xz) + side * vec2f(vec2u(corner, corner >> 1u) & vec2u(1u));
    return Colored(on_map(position), vec4f(0.05, 0.08, 0.15, 0.85));
}

@vertex
fn quad_on_map(@builtin(vertex_index) index: u32) -> Colored {
    return Colored(on_map(corner_at(index).position.xz), vec4f(1.0, 0.8, 0.2, 1.0));
}

@fragment
fn buffers(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let within =
        (pixel.xy / screen_size() - vec2f(0.0, 1.0 - params.height)) / max(params.height, 1e-3);
    if within.y < 0.0 || within.x >= 4.0 {
        discard;
    }
    let source = vec2i(fract(within) * screen_size());
    let surface = unpack_surface(textureLoad(surfaces, source, 0).xy);
    let is_land = f32(surface.depth > 0.0);
    let layers = vec3f(
        textureLoad(layer_3, source, 0).r,
        textureLoad(layer_2, source, 0).r,
        textureLoad(layer_1, source, 0).r,
    );
    let views = array(
        (0.5 + 0.5 * normal_of(surface.facing)) * is_land,
        vec3f(1.0 - sqrt(saturate(surface.depth / outlook.reach))) * is_land,
        sign(layers),
        select(vec3f(0.2, 0.7, 0.3), vec3f(0.8, 0.4, 0.2), surface.level == 1u) * is_land,
    );
    return vec4f(views[u32(within.x)], 1.0);
}
