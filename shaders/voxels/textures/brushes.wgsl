// What the patterns are painted with. All of it repeats after a texture's side, so textures tile.

#import "voxels/salts.wgsl"
#import "shared/space_noise.wgsl"

const SIDE = 16;

// A paint's two colours, display-encoded.
struct Colors {
    main: vec3f,
    second: vec3f,
}

// From 0 up to 1, anew for each texel.
fn speck(texel: vec2i, salt: u32) -> f32 {
    return chance_at(texel & vec2i(SIDE - 1), hash(salt));
}

// Smooth value noise from 0 to 1. Its blotches are `size` texels, which divides the side.
fn blotch(texel: vec2i, size: vec2i, salt: u32) -> f32 {
    let within = texel & (size - 1);
    let corner = texel - within;
    let t = vec2f(within) / vec2f(size);
    let upper = mix(speck(corner, salt), speck(corner + vec2i(size.x, 0), salt), t.x);
    let lower = mix(speck(corner + vec2i(0, size.y), salt), speck(corner + size, salt), t.x);
    return mix(upper, lower, t.y);
}

// Pixel art has few tones: this rounds to one of five from 0 to 1.
fn tone(value: f32) -> f32 {
    return round(saturate(value) * 4.0) / 4.0;
}

// Above 0 a colour is lit, and warmer; below 0 it is shaded, and cooler.
fn shade(color: vec3f, light: f32) -> vec3f {
    return color * (1.0 + light * vec3f(1.1, 1.0, 0.8));
}

struct Pebble {
    // From its middle to the texel.
    offset: vec2f,
    // How much farther the next pebble's middle is: 0 in the joint between them.
    joint: f32,
    // Its own number, from 0 up to 1.
    lot: f32,
}

// The Voronoi cell that a texel is in, of `count` across and down.
fn pebble_at(texel: vec2i, count: vec2i, salt: u32) -> Pebble {
    let size = f32(SIDE) / vec2f(count);
    let point = (vec2f(texel) + 0.5) / size;
    var pebble = Pebble();
    var nearest = vec2f(f32(SIDE));
    for (var index = 0; index < 9; index++) {
        let cell = vec2i(point) + vec2i(index % 3, index / 3) - 1;
        let lots = unit_floats(hash_at((cell + count) % count, hash(salt)));
        let offset = (point - vec2f(cell) - mix(vec2f(0.1), vec2f(0.9), lots.xy)) * size;
        let away = length(offset);
        if away < nearest.x {
            pebble = Pebble(offset, 0.0, lots.z);
        }
        nearest = vec2f(min(nearest.x, away), clamp(away, nearest.x, nearest.y));
    }
    pebble.joint = nearest.y - nearest.x;
    return pebble;
}

// How much a pebble faces the light, which comes from the upper left: from -1 to 1.
fn facing(pebble: Pebble) -> f32 {
    return clamp(round(-dot(pebble.offset, vec2f(0.25, 0.45))), -1.0, 1.0);
}

// How many texels lie between this one and the nearest edge.
fn inset(texel: vec2i) -> i32 {
    let both = min(texel, SIDE - 1 - texel);
    return min(both.x, both.y);
}
