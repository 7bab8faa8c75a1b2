// What the texture `relief` does to the look of one tile. Where it holds zeros, that is nothing.

// The factors for the light on a block and on the wall behind it.
struct Depth {
    block: f32,
    wall: f32,
    // How far the wall fades into the distance.
    recession: f32,
}

// The colour that a far wall tends to.
const DISTANCE = vec3f(0.62, 0.8, 1.25);
const FLAME_BANDS = 7.0;
const VAPOUR_BANDS = 3.0;
const VAPOUR_TONES = 9.0;

// Rock is a raised mass whose edge catches the light, and casts a shadow on the wall beside it.
// `grain` is noise of about ±0.5, whose zeros are the cracks in the rock. The more of
// the wall is `lit`, from 0 to 1, the more it takes the light's colour.
fn depth_of(relief: vec4f, is_underground: bool, grain: f32, lit: f32) -> Depth {
    let strength = saturate(relief.r) * f32(is_underground);
    let firm = saturate(relief.r - 1.0);
    let rim = saturate((1.0 - firm) * 2.4);
    let crack = saturate(1.0 - 16.0 * abs(grain));
    let block = (1.25 + 2.6 * rim * rim) * (1.0 - 0.5 * crack + 0.5 * grain);
    let wall = 0.8 * (1.0 - 0.825 * saturate(firm * 2.6));
    return Depth(mix(1.0, block, strength), mix(1.0, wall, strength), strength * (1.0 - 0.7 * lit));
}

fn receded(wall: vec4f, recession: f32) -> vec4f {
    let grey = dot(wall.rgb, vec3f(0.3, 0.55, 0.15));
    return vec4f(mix(wall.rgb, grey * DISTANCE, 0.5 * recession), wall.a);
}

// Vapour in `light`, with premultiplied alpha. Like flames and clouds it has a few bands, whose
// borders are the outlines of its billows.
fn vapour_of(relief: vec4f, light: vec3f) -> vec4f {
    let lightness = ceil(relief.a / max(relief.b, 0.001) * VAPOUR_TONES) / VAPOUR_TONES;
    let cover = 0.88 * round(smoothstep(0.08, 0.7, relief.b) * VAPOUR_BANDS) / VAPOUR_BANDS;
    return vec4f(light * lightness * lightness, 1.0) * cover;
}

// Flames with premultiplied alpha, in a few bands from dull red at the tips of their tongues to a
// pale core. `tongues` is rising noise from 0 to 1, and `flicker` a tile's own, from -1 to 1.
fn flames_of(relief: vec4f, tongues: f32, flicker: f32) -> vec4f {
    let fuel = min(relief.g, 1.0);
    let raw = 0.62 * fuel + sqrt(fuel) * (1.25 * (tongues - 0.5) + 0.05 * flicker) - 0.07;
    let heat = saturate(ceil(raw * FLAME_BANDS) / FLAME_BANDS);
    let squared = heat * heat;
    let color = vec3f(min(0.2 + 2.4 * heat, 1.25), 1.15 * squared, 0.45 * squared * squared * heat);
    return vec4f(color, 1.0) * saturate(heat * 3.6);
}

fn over(front: vec4f, back: vec4f) -> vec4f {
    return front + (1.0 - front.a) * back;
}
