// For each coarse column in view, the height under which the skyline hides the sun. Each run looks
// six times as far as the last, so three cover 430 blocks with eighteen loads.

#import "voxels/cell.wgsl"
#import "voxels/outlook.wgsl"

struct Params { iteration: u32 }

var<uniform> params: Params;
var skyline: texture_2d<f32>;
var heights: texture_2d<f32>;
var next_heights: texture_storage_2d<rgba16float, write>;

const SIDE = COARSE_ACROSS * WIDTH / 2;
const TAPS = 6;

// One column towards the light, and how far a shadow sinks over that.
fn step_to_light() -> vec3f {
    let level = max(length(outlook.to_light.xz), 1e-3);
    return vec3f(outlook.to_light.xz, 2.0 * outlook.to_light.y) / level;
}

// Beyond the view, the volume has what was there before.
fn is_in_view(texel: vec2i) -> bool {
    return all(vec2u(texel - WIDTH / 2) < vec2u(SIDE - WIDTH / 2));
}

@compute @workgroup_size(8, 8)
fn begin(@builtin(global_invocation_id) id: vec3u) {
    let step = step_to_light();
    let corner = outlook.coarse_slot * (WIDTH / 2) - SIDE / 2;
    var highest = -64.0;
    for (var tap = 1; tap <= TAPS; tap++) {
        let texel = vec2i(id.xy) + vec2i(round(step.xy * f32(tap)));
        let top = textureLoad(skyline, coarse_texel(corner + texel), 0).r;
        highest = max(highest, select(-64.0, top - step.z * f32(tap), is_in_view(texel)));
    }
    textureStore(next_heights, id.xy, vec4f(highest));
}

@compute @workgroup_size(8, 8)
fn extend(@builtin(global_invocation_id) id: vec3u) {
    let step = step_to_light() * pow(f32(TAPS), f32(params.iteration + 1u));
    var highest = -64.0;
    for (var tap = 0; tap < TAPS; tap++) {
        let texel = vec2i(id.xy) + vec2i(round(step.xy * f32(tap)));
        let height = textureLoad(heights, clamp(texel, vec2i(0), vec2i(SIDE - 1)), 0).r;
        highest = max(highest, select(-64.0, height - step.z * f32(tap), is_in_view(texel)));
    }
    textureStore(next_heights, id.xy, vec4f(highest));
}
