// The backdrop: the sky's gradient, stars, sun, moon, clouds and hazy hills
// (voxel thesis 5.5, side on).

#import "host/lighting"
#import "lighting/depth.wgsl"
#import "lighting/display.wgsl"
#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

struct Params {
    cloudiness: f32,
}

var<uniform> params: Params;
var<uniform> view: View;
var<uniform> daylight: Daylight;
var skyline: texture_storage_2d<rgba16float, read>;
var backdrop: texture_storage_2d<rgba8unorm, write>;

const SUN_RADIUS = 9.0;
const MOON_RADIUS = 7.5;
const FAR_ROCK = vec3f(0.0012, 0.0014, 0.0026);
// Clouds are worked out in steps of this many to a cell, so that they drift smoothly.
const CLOUD_STEPS = 16;

fn disc(offset: vec2f, radius: f32) -> f32 {
    return saturate(radius + 0.5 - length(offset));
}

fn stars(cell: vec2i) -> vec3f {
    let bits = hash_at(cell, SALT_STARS);
    let brightness = unit_float(bits) * unit_float(bits << 8u) * f32((bits & 127u) == 0u);
    let twinkle = 0.5 + abs(f32((clock.tick + (bits >> 8u)) & 127u) / 128.0 - 0.5);
    let tint = mix(vec3f(0.7, 0.8, 1.0), vec3f(1.0, 0.85, 0.7), unit_float(bits));
    return tint * brightness * twinkle;
}

fn moon(offset: vec2f) -> vec4f {
    let seas = max(
        disc(offset - vec2f(-2.0, 2.5), 2.4),
        max(disc(offset - vec2f(2.5, 0.5), 1.7), disc(offset - vec2f(-1.0, -3.0), 1.3)),
    );
    return vec4f(vec3f(0.8, 0.85, 0.95) * (1.0 - 0.35 * seas), disc(offset, MOON_RADIUS));
}

fn cloud_bank(point: vec2i) -> f32 {
    return plane_noise(point, 11u, SALT_BROAD_CLOUDS)
        + 0.5 * plane_noise(point, 10u, SALT_FINE_CLOUDS);
}

// `a` is how much of the sky it hides.
fn clouds(cell: vec2i, altitude: f32) -> vec4f {
    let drift = i32(clock.tick / 5u) + view.origin.x / 2 + i32(clock.seed % 64u) * 4096;
    let point = vec2i(cell.x * CLOUD_STEPS + drift, cell.y * CLOUD_STEPS * 3);
    let puffy = vec2i(point.x, point.y / 2);
    let billows = 0.24 * abs(plane_noise(puffy, 8u, SALT_BROAD_BILLOWS))
        + 0.1 * abs(plane_noise(puffy, 7u, SALT_FINE_BILLOWS));
    let bank = cloud_bank(point);
    let threshold = mix(0.95, -0.5, mix(params.cloudiness, 1.0, daylight.overcast))
        + 0.7 * (1.0 - smoothstep(0.0, 0.45, altitude));
    // The side on which the bank thins out upwards is its sunlit top.
    let thinning = bank - cloud_bank(point + vec2i(0, 260));
    let lit = saturate(0.55 + 2.6 * thinning + 1.6 * (billows - 0.1));
    let shadow = mix(daylight.clouds.rgb, daylight.zenith.rgb, 0.42) * 0.85;
    let color = mix(shadow, 1.35 * daylight.clouds.rgb, floor(lit * 3.0 + 0.5) / 3.0);
    return vec4f(color, 0.92 * smoothstep(0.0, 0.07, bank + billows - threshold));
}

// Colours are square roots here: haze is mixed as the eye sees it, which keeps the hills' hue.
struct Hills {
    color: vec3f,
    haze: vec3f,
    y: f32,
}

fn behind_hills(color: vec3f, hills: Hills, range: f32, height: f32) -> vec3f {
    // Mist gathers low down.
    let above_mist = smoothstep(-45.0, 25.0, hills.y + 21.0 * range);
    let clarity = (0.22 + 0.24 * range) * mix(0.72, 1.0, above_mist);
    let seen = mix(hills.haze, hills.color, clarity);
    return mix(color, seen * seen, saturate(height - hills.y + 0.5));
}

fn draw_backdrop(id: vec2u) {
    let size = textureDimensions(backdrop);
    let cell = vec2i(id) - vec2i(size / 2u);
    let point = vec2f(cell) + 0.5;
    let half_size = vec2f(size) / 2.0;
    let altitude = saturate((point.y + 10.0) / (half_size.y + 10.0));
    let lowness = 1.0 - abs(daylight.sun.y);
    let sun = daylight.sun * half_size * vec2f(0.72, 0.8) + vec2f(0.0, 22.0 * lowness);
    let moon_place = -daylight.sun * half_size * vec2f(0.72, 0.8);
    let from_light = (point - select(sun, moon_place, daylight.sun.y < -0.3)) / half_size.x;
    let halo = 0.45 * exp(-14.0 * length(from_light))
        + 0.4 * exp(-2.2 * length(from_light * vec2f(1.0, 3.5))) * lowness;
    let glow = daylight.glow.rgb * halo * smoothstep(0.0, 0.08, abs(daylight.sun.y + 0.3));
    let gradient = 1.0 - (1.0 - altitude) * (1.0 - altitude) * (1.0 - 0.4 * altitude);
    let air = mix(daylight.horizon.rgb, daylight.zenith.rgb, gradient) + glow;

    var color = air + stars(cell) * daylight.zenith.w * sqrt(altitude);
    // From high up the hills do not hide what has set, so it fades.
    let clear_sky = 1.0 - daylight.overcast;
    let moon_color = moon(point - moon_place);
    let moon_shows = moon_color.a * clear_sky * smoothstep(-0.7, -0.5, -daylight.sun.y);
    color = mix(color, moon_color.rgb, moon_shows);
    let sun_disc = disc(point - sun, SUN_RADIUS);
    let sun_shows = sun_disc * clear_sky * smoothstep(-0.7, -0.5, daylight.sun.y);
    color = mix(color, daylight.glow.rgb * 3.0 + 1.0, sun_shows);
    let cloud = clouds(cell, altitude);
    color = mix(color, cloud.rgb + 0.5 * glow, cloud.a);

    let daylight_on_hills = 0.7 * daylight.ambient.rgb + 0.35 * daylight.direct.rgb;
    let haze = mix(daylight.horizon.rgb, daylight.zenith.rgb, 0.35) + 0.5 * glow;
    let farthest = textureLoad(skyline, vec2u(id.x, 0u));
    let hills = Hills(sqrt(farthest.rgb * daylight_on_hills), sqrt(haze), point.y);
    color = behind_hills(color, hills, 0.0, farthest.a);
    color = behind_hills(color, hills, 1.0, textureLoad(skyline, vec2u(id.x, 1u)).a);
    color = behind_hills(color, hills, 2.0, textureLoad(skyline, vec2u(id.x, 2u)).a);
    let sky_share = sky_share_at(view.origin.y + i32(id.y * view.size.y / size.y));
    color = mix(FAR_ROCK, color, sky_share * sky_share);
    let shown = vec4f(to_display(color) + dither(cell), 1.0);
    if all(id < size) {
        textureStore(backdrop, id, shown);
    }
}
