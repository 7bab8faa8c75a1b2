// Spreads the census over the view into smooth fields, which join single tiles into masses:
//
//   r   the share of firm blocks round about, plus 1; 0 stands for "not known"
//   g   flames, which reach up from what burns
//   b   how much of the picture vapour covers, which billows
//   a   that times its lightness

#import "host/lighting"
#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

struct Params {
    flames: f32,
    billows: f32,
}

var<uniform> params: Params;
var<uniform> cascades: Cascades;
var census: texture_2d<f32>;
var wrapping: sampler;
var relief: texture_storage_2d<rgba16float, write>;

fn census_at(point: vec2f) -> vec4f {
    return textureSampleLevel(census, wrapping, point / vec2f(textureDimensions(census)), 0.0);
}

fn ring(centre: vec2f, reach: vec2f) -> vec4f {
    let across = vec2f(-reach.y, reach.x);
    return 0.25 * (census_at(centre + reach) + census_at(centre - reach)
        + census_at(centre + across) + census_at(centre - across));
}

@compute @workgroup_size(8, 8)
fn spread(@builtin(global_invocation_id) id: vec3u) {
    let corner = cascades.origin + (cascades.view_unit + vec2i(id.xy)) * UNIT;
    let centre = vec2f(texel_of(corner) / UNIT) + 0.5;
    let near = ring(centre, vec2f(0.5, 0.5));
    let far = ring(centre, vec2f(1.7, 0.5));
    let around = mix(near, far, 0.5);

    // Flames lean with the wind.
    let down = vec2f(-0.5 * clock.wind, -1.0);
    let below = 0.55 * census_at(centre + 1.5 * down).g + 0.3 * census_at(centre + 3.2 * down).g;
    let flames = params.flames * (0.75 * near.g + below);

    let time = i32(clock.tick);
    let puffs = plane_noise(vec2i(corner.x * 8, corner.y * 8 - time), 7u, SALT_BILLOWS);
    let mean = mix(near, far, 0.65);
    let cover = 1.0 - exp(-params.billows * mean.b * max(1.0 + 2.2 * puffs, 0.15));
    // The upper side of a cloud catches more light.
    let top = mean.b - census_at(centre + vec2f(-0.5, 1.5)).b;
    let shading = 0.85 + 0.4 * puffs + 0.3 * top / (mean.b + 0.05);
    let lightness = mean.a / max(mean.b, 0.001) * shading;
    if all(id.xy < textureDimensions(relief)) {
        textureStore(relief, id.xy, vec4f(1.0 + around.r, flames, cover, cover * lightness));
    }
}
