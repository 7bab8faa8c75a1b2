// The light that a landscape gets, and the haze that it is seen through.

#import "landscape/outlook.wgsl"
#import "shared/sky/color.wgsl"

// The day cycle is made for tiles, which have no faces. Here more of the light is the sun's.
fn light_of_sky() -> vec3f {
    let night = vec3f(0.02, 0.028, 0.05);
    // An eye opens up as the sun goes down.
    let share = 0.58 + 0.5 * daylight.overcast + 0.6 * saturate(1.0 - 2.5 * outlook.to_sun.y);
    return daylight.ambient.rgb * share + 0.3 * daylight.zenith.rgb + night;
}

fn light_of_sun() -> vec3f {
    return daylight.direct.rgb * (3.4 - 1.0 * outlook.to_light.y);
}

// Haze thins out by a factor of e over this many metres of height.
const HAZE_HEIGHT = 2200.0;
// Blue is scattered most, so hills turn blue before they turn pale.
const SCATTERING = vec3f(0.62, 0.9, 1.35);

// Metres that are further than any land.
const BOUNDLESS = 1e6;

// `visibility` is the metres at sea level that haze half hides.
fn through_haze(color: vec3f, offset: vec3f, visibility: f32) -> vec3f {
    let distance = length(offset);
    let thinning = max(outlook.eye.y + 0.5 * offset.y, 0.0) / HAZE_HEIGHT;
    let wetness = 1.0 + 1.5 * daylight.overcast + 6.0 * outlook.rain;
    let depth = distance * wetness / (visibility * (1.0 + thinning * (1.0 + thinning)));
    let scattered = depth * mix(SCATTERING, vec3f(1.0), daylight.overcast);
    let haze = 1.0 - 1.0 / (1.0 + scattered * (0.7 + 0.3 * scattered));
    let remoteness = dot(offset.xz, offset.xz) / (outlook.reach * outlook.reach + 1.0);
    let edge = max(smoothstep(0.5, 1.0, remoteness), f32(distance > BOUNDLESS));
    return mix(color, sky_color(offset / distance), max(haze, vec3f(edge)));
}
