// A plant that is to be drawn, as one texel of a list.

#import "landscape/outlook.wgsl"
#import "landscape/plants/form.wgsl"
#import "landscape/plants/record.wgsl"

const LIST_WIDTH = 512u;
const SIZE_STEPS = 200.0;
const WIDENING_STEPS = 64.0;

struct Instance {
    root: vec3f,
    form: u32,
    turn: u32,
    size: f32,
    // Of a mesh, its runs of parts, or one of them. Of an impostor, its steps of widening.
    extra: u32,
}

fn list_texel(index: u32) -> vec2u {
    return vec2u(index % LIST_WIDTH, index / LIST_WIDTH);
}

fn pack_instance(plant: Instance) -> vec4u {
    let size = u32(plant.size * SIZE_STEPS + 0.5);
    let rest = plant.form | (plant.turn << 6u) | (size << 12u) | (plant.extra << 20u);
    return vec4u(bitcast<vec3u>(plant.root), rest);
}

// Past the list's `count` a plant has no size.
fn instance_in(list: texture_2d<u32>, index: u32, count: u32) -> Instance {
    let texel = textureLoad(list, list_texel(index), 0) * u32(index < count);
    let size = f32((texel.w >> 12u) & 0xffu) / SIZE_STEPS;
    let root = bitcast<vec3f>(texel.xyz);
    return Instance(root, texel.w & 0x3fu, (texel.w >> 6u) & 0x3fu, size, texel.w >> 20u);
}

fn yaw_of(plant: Instance) -> f32 {
    return f32(plant.turn) * (TAU / TURNS);
}

// No two neighbours have quite the same green.
fn tint_of(plant: Instance) -> vec3f {
    let shares = fract(f32(plant.turn) * vec2f(0.618, 0.414)) - 0.5;
    return (1.0 + 0.45 * shares.x) * (1.0 + shares.y * vec3f(0.35, 0.0, -0.1));
}

// How far the wind has moved a point that is this `share` of the way up a plant.
fn sway_of(plant: Instance, share: f32) -> vec3f {
    let height = outlines[plant.form].y * plant.size;
    let gust = sin(TAU * (cycle(7.0) - in_tiles(plant.root.xz, 7u).x));
    let own = TAU * select(cycle(1.7), cycle(3.7), height > 5.0) + yaw_of(plant);
    let strength = abs(outlook.wind);
    let lean = vec2f(outlook.wind * (1.0 + 0.6 * gust), 0.0)
        + (0.15 + 0.45 * strength) * vec2f(sin(own), 0.5 * cos(own));
    return vec3f(lean.x, 0.0, lean.y) * 0.11 * sqrt(height) * share * share;
}

// The lengths of the lists of meshes, of impostors and of shadows' casters.
var<uniform> listed: vec4u;
