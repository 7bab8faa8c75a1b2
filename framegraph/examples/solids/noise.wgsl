const TAU = 6.2831853;

// From 0 to 1.
fn random(cell: vec2i, salt: u32) -> f32 {
    var bits = (u32(cell.x) * 0x9E3779B1u) ^ (u32(cell.y) * 0x85EBCA77u) ^ (salt * 0xC2B2AE3Du);
    bits = (bits ^ (bits >> 15u)) * 0x2C1B3C6Du;
    bits = (bits ^ (bits >> 13u)) * 0x297A2D39u;
    return f32(bits >> 8u) / 16777216.0;
}

// Smooth, from 0 to 1. It repeats after `period`, a power of two.
fn noise(at: vec2f, period: vec2i) -> f32 {
    let low = vec2i(floor(at)) & (period - 1);
    let high = (low + 1) & (period - 1);
    let blend = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
    let below = mix(random(low, 0u), random(vec2i(high.x, low.y), 0u), blend.x);
    let above = mix(random(vec2i(low.x, high.y), 0u), random(high, 0u), blend.x);
    return mix(below, above, blend.y);
}

// Five octaves, which repeat with each whole step of `at`. The first has `cells` to a step.
fn fractal(at: vec2f, cells: vec2i) -> f32 {
    var sum = 0.0;
    for (var octave = 0u; octave < 5u; octave++) {
        let period = cells << vec2u(octave);
        sum += noise(at * vec2f(period), period) / f32(2u << octave);
    }
    return sum * 32.0 / 31.0;
}
