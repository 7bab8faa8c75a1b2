// The ray tree of the vegetation thesis (3.2.2), which gives no final size. Here, for each unit,
// 256 rays start 40 units out and merge in pairs on their way in, each time that they have come
// twice as close.

#import "lighting/medium.wgsl"

var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var emission: texture_2d<f32>;
var extinction: texture_2d<f32>;
var bilinear: sampler;
var light: texture_storage_2d<rgba16float, write>;

const OUTER_RAYS = 256u;
const RADIUS = 40u;
const MERGES = 4u;

fn coordinates(centre: vec2f, tier: u32, ray: u32, radius: f32) -> vec2f {
    let angle = (f32(ray) + 0.5) / f32(OUTER_RAYS >> tier) * 6.2831853;
    return (centre + radius * vec2f(cos(angle), sin(angle))) / vec2f(textureDimensions(emission));
}

// Carries `radiance` inwards through one tier of the tree, a unit at a time.
fn sweep(centre: vec2f, tier: u32, ray: u32, radiance: vec3f) -> vec3f {
    let middle = coordinates(centre, tier, ray, 0.0);
    let step = coordinates(centre, tier, ray, 1.0) - middle;
    let inner = select(RADIUS >> (tier + 1u), 0u, tier == MERGES);
    var carried = radiance;
    for (var radius = RADIUS >> tier; radius > inner; radius--) {
        let place = middle + step * (f32(radius) - 0.5);
        let glow = textureSampleLevel(emission, bilinear, place, 0.0).rgb;
        let depth = textureSampleLevel(extinction, bilinear, place, 0.0).rgb;
        carried = in_front_of(through(glow, depth, UNIT), carried);
    }
    return carried;
}

@compute @workgroup_size(8, 8)
fn ray_tree(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(light)) {
        return;
    }
    let centre = vec2f(cascades.view_unit + vec2i(id.xy)) + 0.5;
    // Each tier's ray that waits for its partner; the last place sums the rays that have arrived.
    var waiting: array<vec3f, MERGES + 1u>;
    for (var outer = 0u; outer < OUTER_RAYS; outer++) {
        let start = coordinates(centre, 0u, outer, f32(RADIUS));
        let openness = textureSampleLevel(extinction, bilinear, start, 0.0).a;
        var radiance = daylight.ambient.rgb * openness;
        for (var tier = 0u; tier <= MERGES; tier++) {
            radiance = sweep(centre, tier, outer >> tier, radiance);
            if tier == MERGES {
                waiting[tier] += radiance;
            } else if ((outer >> tier) & 1u) == 0u {
                waiting[tier] = radiance;
                break;
            } else {
                radiance = 0.5 * (radiance + waiting[tier]);
            }
        }
    }
    textureStore(light, id.xy, vec4f(waiting[MERGES] / f32(OUTER_RAYS >> MERGES), 1.0));
}
