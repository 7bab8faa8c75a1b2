// The pressure on each tile, as the depth of liquid that gives it. It stays where it is while
// blocks move, and is zero in open air.
//
// Liquid flows towards a lower head, which is pressure plus height, and within a body the head is
// as smooth as its free surfaces allow. Each tick smooths it along every column and then every row,
// by one implicit step of diffusion. That is a tridiagonal system, which the Thomas algorithm
// solves in a sweep each way. Between the two, a tile's word holds a spring: all that lies behind
// the tile pulls it towards one pressure, with one stiffness.

#import "world/space.wgsl"

var pressures: texture_storage_2d<r32uint, read_write>;

struct Spring {
    pressure: f32,
    // That of the link between two tiles is 1.
    stiffness: f32,
}

// How strongly a tile keeps its pressure. A change reaches about 11 tiles in a step.
const OWN_STIFFNESS = 1.0 / 128.0;
// The pressure that an open surface bears without giving way. It is more than one tile gives, and
// less than two, so a pool whose top row is only part full is exactly at rest.
const TOP_TENSION = 1.25;
const SIDE_TENSION = 1.5;
// A smaller change of pressure keeps nothing awake.
const SETTLED = 0.02;
const PRESSURE_STEPS = 256.0;
const MOST_PRESSURE = 2047.0;
// The low bits of a word are a float with four bits of exponent, or zero for no spring.
const STIFFNESS_BITS = 12u;
const STIFFNESS_MASK = (1u << STIFFNESS_BITS) - 1u;
const STIFFNESS_BIAS = (127u - 11u) << 8u;

fn pressure_in(word: u32) -> f32 {
    return f32(i32(word) >> STIFFNESS_BITS) * (1.0 / PRESSURE_STEPS);
}

fn pressure_word(pressure: f32) -> u32 {
    let steps = round(clamp(pressure, -MOST_PRESSURE, MOST_PRESSURE) * PRESSURE_STEPS);
    return u32(i32(steps)) << STIFFNESS_BITS;
}

fn spring_in(word: u32) -> Spring {
    let stiffness = bitcast<f32>(((word & STIFFNESS_MASK) + STIFFNESS_BIAS) << 15u);
    return Spring(pressure_in(word), stiffness);
}

fn spring_word(spring: Spring) -> u32 {
    let stiffness = (bitcast<u32>(spring.stiffness) + (1u << 14u)) >> 15u;
    return pressure_word(spring.pressure) | (stiffness - STIFFNESS_BIAS);
}

fn load_pressure(position: vec2i) -> u32 {
    return textureLoad(pressures, texel_of(position)).x;
}

fn store_pressure(position: vec2i, word: u32) {
    textureStore(pressures, texel_of(position), vec4u(word));
}
