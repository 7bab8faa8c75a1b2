// The eye, and the space that a frame is drawn in: metres from the place under the eye.

#import "host/landscape"
#import "shared/lens.wgsl"

var<uniform> outlook: Outlook;

const TAU = 6.2831853;

fn in_frame(point: vec2i, height: f32) -> vec3f {
    return vec3f(vec2f(point - outlook.origin) / UNITS_IN_METRE, height).xzy;
}

// The distance that detail goes by. `Sight::distance` is the same.
fn detail_distance(place: vec2f) -> f32 {
    return length(vec3f(place - outlook.eye.xz, outlook.lift));
}

// A place in tiles of 2^`side_log2` metres, less a whole number of them.
fn in_tiles(place: vec2f, side_log2: u32) -> vec2f {
    let side = UNITS_IN_METRE << side_log2;
    return (vec2f(outlook.origin & vec2i(side - 1)) + place * UNITS_IN_METRE) / f32(side);
}

// From 0 to 1, about every so many seconds. It does not jump when the seconds wrap.
fn cycle(seconds: f32) -> f32 {
    return fract(outlook.seconds * round(PERIOD / seconds) / PERIOD);
}

// From 0 to 1, and evenly spread over any few pixels (Roberts's R2 sequence).
fn dissolve_at(pixel: vec2f) -> f32 {
    return fract(dot(pixel, vec2f(0.7548777, 0.5698403)));
}
