// Noise for worlds of blocks. As in `noise.wgsl`, a period is 2^octave and only the offset within a
// lattice cell is a float.

#import "shared/noise.wgsl"

fn hash_in_space(position: vec3i, salt: u32) -> u32 {
    return hash_at(position.xz, salt + bitcast<u32>(position.y) * 0xc2b2ae3du);
}

// Three numbers from 0 up to 1, of ten bits each.
fn unit_floats(bits: u32) -> vec3f {
    return vec3f(vec3i((vec3u(bits) >> vec3u(0u, 10u, 20u)) & vec3u(1023u))) / 1024.0;
}

fn slope_in_space(cell: vec3i, corner: vec3i, t: vec3f, salt: u32) -> f32 {
    return dot(unit_floats(hash_in_space(cell + corner, salt)) * 2.0 - 1.0, t - vec3f(corner));
}

// The four corners of a cell that are `y` up.
fn level_slopes(cell: vec3i, y: i32, t: vec3f, salt: u32) -> vec4f {
    return vec4f(
        slope_in_space(cell, vec3i(0, y, 0), t, salt),
        slope_in_space(cell, vec3i(1, y, 0), t, salt),
        slope_in_space(cell, vec3i(0, y, 1), t, salt),
        slope_in_space(cell, vec3i(1, y, 1), t, salt),
    );
}

// Gradient noise, roughly from -1 to 1.
fn space_noise(position: vec3i, octave: u32, salt: u32) -> f32 {
    let shifted = position + vec3i(unit_floats(salt) * 1024.0);
    let cell = shifted >> vec3u(octave);
    let t = vec3f(shifted & vec3i((1 << octave) - 1)) / f32(1u << octave);
    let blend = t * t * (3.0 - 2.0 * t);
    let level = mix(level_slopes(cell, 0, t, salt), level_slopes(cell, 1, t, salt), blend.y);
    let row = mix(level.xy, level.zw, blend.z);
    return mix(row.x, row.y, blend.x) * 1.8;
}

// The distance, in periods, to the nearest of a random point in each cell: 0 at the points, and up
// to about 1 on the creases between them. `warp` moves the position by a few blocks, to bend the
// creases.
fn voronoi_distance(position: vec2i, warp: vec2f, octave: u32, salt: u32) -> f32 {
    let shifted = position + vec2i(i32(salt & 0xfffu), i32(salt >> 20u));
    let warped = (vec2f(shifted & vec2i((1 << octave) - 1)) + warp) / f32(1u << octave);
    let cell = (shifted >> vec2u(octave)) + vec2i(floor(warped));
    var nearest = 2.0;
    for (var index = 0; index < 9; index++) {
        let step = vec2i(index % 3, index / 3) - 1;
        let offset = vec2f(step) + unit_floats(hash_at(cell + step, salt)).xy - fract(warped);
        nearest = min(nearest, dot(offset, offset));
    }
    return sqrt(nearest);
}
