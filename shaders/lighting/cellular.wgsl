// The voxel thesis's light (4.3): red, green, blue and daylight each spread from cell to cell by
// maximum, and lose a little with each step. It casts no true shadows, and costs little.

#import "lighting/medium.wgsl"

struct Params {
    // The level that light loses in a cell of air. Levels are square roots of radiance.
    falloff: f32,
}

var<uniform> params: Params;
var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var emission: texture_2d<f32>;
var extinction: texture_2d<f32>;
var bilinear: sampler;
var levels: texture_2d<f32>;
var levels_next: texture_storage_2d<rgba16float, write>;
var light: texture_storage_2d<rgba16float, write>;

// The medium of a cell. The cells cover the middle of the lit area.
fn medium_of(texture: texture_2d<f32>, cell: vec2u) -> vec4f {
    let middle = vec2f(textureDimensions(levels_next)) / 2.0;
    let from_middle = (vec2f(cell) + 0.5 - middle) * (CELL / UNIT);
    let coordinates = 0.5 + from_middle / vec2f(textureDimensions(texture));
    return textureSampleLevel(texture, bilinear, coordinates, 0.0);
}

@compute @workgroup_size(8, 8)
fn seed(@builtin(global_invocation_id) id: vec3u) {
    let depth = medium_of(extinction, id.xy);
    let sky_glow = daylight.ambient.rgb * depth.g * 1.1;
    let own_glow = max(medium_of(emission, id.xy).rgb - sky_glow, vec3f(0.0));
    if all(id.xy < textureDimensions(levels_next)) {
        let level = vec4f(min(sqrt(4.0 * own_glow), vec3f(1.3)), sqrt(depth.a));
        textureStore(levels_next, id.xy, level);
    }
}

@compute @workgroup_size(8, 8)
fn spread(@builtin(global_invocation_id) id: vec3u) {
    let last = vec2i(textureDimensions(levels)) - 1;
    let depth = medium_of(extinction, id.xy).rgb - AIR_EXTINCTION;
    let kept = exp(-0.5 * CELL * vec4f(depth, depth.g));
    var level = textureLoad(levels, min(vec2i(id.xy), last), 0);
    for (var turn = 0; turn < 8; turn++) {
        let index = turn + i32(turn >= 4);
        let step = vec2i(index % 3, index / 3) - 1;
        let beside = textureLoad(levels, clamp(vec2i(id.xy) + step, vec2i(0), last), 0);
        level = max(level, beside * kept - params.falloff * length(vec2f(step)));
    }
    if all(vec2i(id.xy) <= last) {
        textureStore(levels_next, id.xy, level);
    }
}

@compute @workgroup_size(8, 8)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(light);
    let from_middle = (vec2f(id.xy) + 0.5 - vec2f(size) / 2.0) / (CELL / UNIT);
    let coordinates = 0.5 + from_middle / vec2f(textureDimensions(levels));
    let level = textureSampleLevel(levels, bilinear, coordinates, 0.0);
    let sky = daylight.ambient.rgb + 0.6 * daylight.direct.rgb;
    if all(id.xy < size) {
        textureStore(light, id.xy, vec4f(level.rgb * level.rgb + level.a * level.a * sky, 1.0));
    }
}
