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

// Each sample falls between four units, so four in a row cover seven.
const NEAR = 0.6;
const FAR = 2.4;

fn weight_at(offset: f32) -> f32 {
    return exp(-0.2 * offset * offset) / (2.0 * (exp(-0.2 * NEAR * NEAR) + exp(-0.2 * FAR * FAR)));
}

fn glow_at(centre: vec2f, offset: vec2f) -> vec3f {
    let coordinates = (centre + offset) / vec2f(textureDimensions(emission));
    let glow = textureSampleLevel(emission, bilinear, coordinates, 0.0).rgb;
    return max(glow - params.threshold, vec3f(0.0)) * (weight_at(offset.x) * weight_at(offset.y));
}

fn glow_in_row(centre: vec2f, y: f32) -> vec3f {
    return glow_at(centre, vec2f(-FAR, y))
        + glow_at(centre, vec2f(-NEAR, y))
        + glow_at(centre, vec2f(NEAR, y))
        + glow_at(centre, vec2f(FAR, y));
}

@compute @workgroup_size(8, 8)
fn spread_glow(@builtin(global_invocation_id) id: vec3u) {
    let centre = vec2f(cascades.view_unit + vec2i(id.xy)) + 0.5;
    let halo = glow_in_row(centre, -FAR)
        + glow_in_row(centre, -NEAR)
        + glow_in_row(centre, NEAR)
        + glow_in_row(centre, FAR);
    let softened = params.strength * halo / (1.0 + 3.0 * max(halo.r, max(halo.g, halo.b)));
    let result = vec4f(softened, saturate(halo.r / HEART_OF_FIRE));
    if all(id.xy < textureDimensions(bloom)) {
        textureStore(bloom, id.xy, result);
    }
}
