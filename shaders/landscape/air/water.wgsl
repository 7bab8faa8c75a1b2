// The water's surface: its ripples, and the light that it throws back. `shade.wgsl` has tinted
// what lies under it.

#import "landscape/air/atmosphere.wgsl"
#import "landscape/air/sunlight.wgsl"
#import "landscape/air/water_plane.wgsl"

struct Params { visibility: f32 }

var<uniform> params: Params;
var grain: texture_2d<f32>;
var reflections: texture_2d<f32>;
var bilinear: sampler;

// The slope of one train of waves, which repeats after 2^`side_log2` metres.
fn waves_at(place: vec2f, side_log2: u32, drift: vec2f, footprint: f32) -> vec2f {
    let level = log2(footprint * f32(textureDimensions(grain).x) / f32(1u << side_log2));
    let uv = in_tiles(place, side_log2) + drift;
    return textureSampleLevel(grain, repeating, uv, level).xy - 0.5;
}

// One triangle over the picture, in the water's plane. Above the horizon it is clipped.
@vertex
fn flood(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let clip = vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
    let nearness = -ray_through(pixel_of(clip)).y / max(outlook.eye.y, 1e-3);
    return vec4f(clip, select(-1.0, outlook.near_plane * nearness, outlook.eye.y > 0.0), 1.0);
}

@fragment
fn water(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let ray = ray_through(pixel.xy);
    let reach = to_water(ray);
    let offset = ray * reach;
    let position = outlook.eye + offset;
    let direction = normalize(ray);
    let steepness = max(-direction.y, 1e-6);
    let footprint = reach * outlook.pixel_size * inverseSqrt(steepness);
    let slope = (0.16 + 0.3 * abs(outlook.wind) + 0.2 * outlook.rain) * (
        waves_at(position.xz, 5u, vec2f(-cycle(64.0), cycle(256.0)), footprint)
            + waves_at(position.xz, 8u, vec2f(-cycle(256.0), -cycle(512.0)), footprint)
    );
    let normal = normalize(vec3f(slope.x, 1.0, slope.y));

    let uv = pixel.xy / screen_size() + slope * vec2f(0.05, 0.22) * sqrt(steepness);
    let mirrored = textureSampleLevel(reflections, bilinear, uv, 0.0).rgb;
    let glancing = 1.0 - saturate(dot(-direction, normal));
    let fresnel = 0.05 + 0.85 * glancing * glancing * glancing * glancing;
    let sun = light_of_sun() * sun_past_hills(position, 0.0);
    let glint = 2.5 * pow(saturate(dot(reflect(direction, normal), outlook.to_light)), 350.0);
    // Where the haze is whole, the bed and the surface are both the sky.
    let color = through_haze(mirrored + sun * glint / fresnel, offset, params.visibility);
    return vec4f(color, 1.0) * fresnel;
}
