// A site in the pool: its place in its stand, and its form counted from 1, or 0 if nothing grows.

#import "host/woodland"
#import "landscape/salts.wgsl"
#import "shared/random.wgsl"

// A plant is turned by a whole number of these parts of a circle.
const TURNS = 64;

struct Bearing {
    turn: u32,
    size: f32,
}

fn record_of(site: u32, form: u32) -> u32 {
    return site | (form << (2u * SITE_STEPS_LOG2));
}

fn form_in(record: u32) -> u32 {
    return record >> (2u * SITE_STEPS_LOG2);
}

// From 0 to 1 across its stand.
fn place_in(record: u32) -> vec2f {
    let steps = vec2u(record, record >> SITE_STEPS_LOG2) % (1u << SITE_STEPS_LOG2);
    return vec2f(vec2i(steps)) / (1 << SITE_STEPS_LOG2);
}

fn bearing_of(record: u32) -> Bearing {
    let bits = hash(record + SALT_BEARING);
    return Bearing(bits % TURNS, mix(0.7, 1.2, unit_float(bits)));
}
