// The train's paintwork, windows and lamps.

#import "host/railway"
#import "landscape/railway/pattern.wgsl"

const LIVERY_RED = vec3f(0.42, 0.022, 0.018);
const LIVERY_CREAM = vec3f(0.72, 0.64, 0.46);
const LIVERY_ROOF = vec3f(0.27, 0.28, 0.29);
const LIVERY_GLASS = vec3f(0.02, 0.035, 0.05);

struct Livery {
    albedo: vec3f,
    // The shares of the pixel that are a window, and a lamp on a car's end.
    window: f32,
    lamp: f32,
}

// In both of these, `at` is measured from the car's middle, to whichever end and side is nearer.
fn locomotive_livery(at: vec3f, spot: Spot, blur: f32) -> Livery {
    let is_end = abs(spot.normal.x) > 0.6;
    var albedo = mix(LIVERY_RED, LIVERY_CREAM, band(at.y - 1.95, 0.09, spot.blur.y));
    let grille = panel(at.xy - vec2f(0.0, 3.15), vec2f(2.7, 0.38), 0.06, blur)
        * bands(at.x, 0.9, 0.38, spot.blur.x) * (0.6 + 0.4 * bands(at.y, 0.1, 0.025, spot.blur.y));
    albedo = mix(albedo, vec3f(0.04), grille);
    let side_window = panel(at.xy - vec2f(3.95, 3.25), vec2f(0.5, 0.33), 0.1, blur);
    let windscreen = panel(at.zy - vec2f(0.6, 3.42), vec2f(0.54, 0.38), 0.12, blur);
    let lamp = panel(at.zy - vec2f(0.5, 1.68), vec2f(0.13), 0.13, blur)
        + panel(at.zy - vec2f(0.0, 2.26), vec2f(0.12), 0.12, blur);
    // The bonnet has a stripe along its top.
    let stripe = band(at.z, 0.06, spot.blur.z) * f32(at.x > 5.06 && at.y > 2.0);
    albedo = mix(albedo, LIVERY_CREAM, stripe);
    return Livery(albedo, select(side_window, windscreen, is_end), select(0.0, lamp, is_end));
}

fn carriage_livery(at: vec3f, spot: Spot, blur: f32) -> Livery {
    const PITCH = 1.7;
    let is_end = at.x > 6.64;
    var albedo = mix(LIVERY_RED, LIVERY_CREAM, band(at.y - 3.08, 0.58, spot.blur.y));
    let door = band(abs(at.x - 5.65) - 0.4, 0.015, spot.blur.x) * f32(at.y < 3.6);
    albedo *= 1.0 - 0.7 * door;
    let in_bay = (fract(at.x / PITCH) - 0.5) * PITCH;
    let saloon = panel(vec2f(in_bay, at.y - 3.05), vec2f(0.64, 0.4), 0.1, blur);
    let in_door = panel(at.xy - vec2f(5.65, 3.05), vec2f(0.22, 0.4), 0.1, blur);
    let in_end = panel(at.zy - vec2f(0.92, 3.05), vec2f(0.22, 0.4), 0.1, blur);
    let window = select(select(in_door, saloon, at.x < 3.0 * PITCH), in_end, is_end);
    let lamp = panel(at.zy - vec2f(0.95, 1.95), vec2f(0.1), 0.1, blur);
    return Livery(albedo, window, select(0.0, lamp, is_end));
}

fn livery(paint: u32, spot: Spot) -> Livery {
    let at = vec3f(abs(spot.at.x - 0.5 * f32(CAR_LENGTH)), spot.at.y, abs(spot.at.z));
    let blur = max(spot.blur.y, 0.5 * max(spot.blur.x, spot.blur.z));
    var look: Livery;
    if paint == PAINT_LOCOMOTIVE {
        look = locomotive_livery(at, spot, blur);
    } else {
        look = carriage_livery(at, spot, blur);
    }
    let seams = 1.0 - 0.25 * bands(at.x, 1.7, 0.02, spot.blur.x);
    let roof = saturate(0.5 + (at.y - 3.88) / spot.blur.y);
    look.albedo = mix(mix(look.albedo, LIVERY_ROOF * seams, roof), LIVERY_GLASS, look.window);
    look.albedo = mix(look.albedo, vec3f(0.12), look.lamp);
    return look;
}
