// Noise on whole tiles. A period is 2^octave tiles, so the lattice cell is an integer shift and
// only the offset within it is a float: the noise is as exact 2^30 tiles out as at the origin.

#import "shared/random.wgsl"

fn within_cell(x: i32, octave: u32) -> f32 {
    return f32(x & ((1 << octave) - 1)) / f32(1u << octave);
}

fn smootherstep(t: f32) -> f32 {
    return t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
}

// The lattice values on either side of `x`, from -1 to 1.
fn lattice_pair(x: i32, octave: u32, salt: u32) -> vec2f {
    let cell = vec2i(x >> octave, i32(octave));
    return vec2f(chance_at(cell, salt), chance_at(cell + vec2i(1, 0), salt)) * 2.0 - 1.0;
}

fn smooth_noise(x: i32, octave: u32, salt: u32) -> f32 {
    let ends = lattice_pair(x, octave, salt);
    return mix(ends.x, ends.y, smootherstep(within_cell(x, octave)));
}

fn jagged_noise(x: i32, octave: u32, salt: u32) -> f32 {
    let ends = lattice_pair(x, octave, salt);
    return mix(ends.x, ends.y, within_cell(x, octave));
}

// Voronoi ridges: 1 at a random point in each cell, falling straight to 0 a period away.
fn ridge_noise(x: i32, octave: u32, salt: u32) -> f32 {
    var highest = 0.0;
    for (var step = -1; step <= 1; step++) {
        let bits = hash_at(vec2i((x >> octave) + step, 0), salt);
        let distance = abs(f32(step) + unit_float(bits) - within_cell(x, octave));
        highest = max(highest, (1.0 - distance) * mix(0.7, 1.0, unit_float(bits << 24u)));
    }
    return highest;
}

fn slope_towards(corner: vec2i, offset: vec2f, salt: u32) -> f32 {
    let bits = hash_at(corner, salt);
    return dot(vec2f(vec2i(i32(bits << 16u), i32(bits))) / 2147483648.0, offset);
}

// Gradient noise, roughly from -1 to 1.
fn plane_noise(position: vec2i, octave: u32, salt: u32) -> f32 {
    // Each salt shifts the lattice, so that the zeros of different noises do not line up.
    let shifted = position + vec2i(i32(salt & 0xfffu), i32(salt >> 20u));
    let cell = shifted >> vec2u(octave);
    let t = vec2f(within_cell(shifted.x, octave), within_cell(shifted.y, octave));
    let blend = t * t * (3.0 - 2.0 * t);
    let low = mix(
        slope_towards(cell, t, salt),
        slope_towards(cell + vec2i(1, 0), t - vec2f(1.0, 0.0), salt),
        blend.x,
    );
    let high = mix(
        slope_towards(cell + vec2i(0, 1), t - vec2f(0.0, 1.0), salt),
        slope_towards(cell + 1, t - 1.0, salt),
        blend.x,
    );
    return mix(low, high, blend.y) * 1.8;
}
