// A soft halo round whatever glows, and how much fire there is about.

#import "host/lighting"

struct Params {
    // Emission below this, such as the sky's, has no halo.
    threshold: f32,
    strength: f32,
}

var<uniform> params: Params;
var<uniform> cascades: Cascades;
var emission: texture_2d<f32>;
var bilinear: sampler;
var bloom: texture_storage_2d<rgba16float, write>;

// The glow in the thick of a fire. `a` is the share of it that there is here.
const HEART_OF_FIRE = 0.13;

@compute @workgroup_size(8, 8)
fn spread_glow(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(bloom)) {
        return;
    }
    let centre = vec2f(cascades.view_unit + vec2i(id.xy)) + 0.5;
    var sum = vec4f(0.0);
    // Each sample falls between four units, so sixteen cover seven by seven.
    for (var index = 0; index < 16; index++) {
        let step = vec2f(vec2i(index & 3, index >> 2u)) - 1.5;
        let offset = sign(step) * (abs(step) * 1.8 - 0.3);
        let glow = textureSampleLevel(emission, bilinear, (centre + offset) / vec2f(textureDimensions(emission)), 0.0).rgb;
        sum += vec4f(max(glow - params.threshold, vec3f(0.0)), 1.0) * exp(-0.2 * dot(offset, offset));
    }
    let halo = sum.rgb / sum.a;
    textureStore(bloom, id.xy, vec4f(params.strength * halo / (1.0 + 3.0 * max(halo.r, max(halo.g, halo.b))), saturate(halo.r / HEART_OF_FIRE)));
}
