// Reads the ground as it is drawn, in a frame's space.

#import "landscape/outlook.wgsl"

var heights: texture_2d_array<f32>;

fn texel_metres(level: u32) -> f32 {
    return f32(FINEST_TEXEL << level) / UNITS_IN_METRE;
}

fn height_of(texel: vec2i, level: u32) -> f32 {
    return textureLoad(heights, texel & vec2i(CLIPMAP_TEXELS - 1), level, 0).r;
}

// A place in a level's texels, less whole turns round its texture.
fn in_texels(place: vec2f, level: u32) -> vec2f {
    const SIDE_LOG2 = countTrailingZeros(u32(CLIPMAP_TEXELS * FINEST_TEXEL / UNITS_IN_METRE));
    return in_tiles(place, SIDE_LOG2 + level) * CLIPMAP_TEXELS;
}

fn coarser(level: u32) -> u32 {
    return min(level + 1u, LEVELS - 1u);
}

// From 0 to 1: how far a level has turned into the next.
fn morph_at(distance: f32, level: u32) -> f32 {
    let span = outlook.morphs[level];
    return saturate((distance - span.x) / max(span.y - span.x, 1e-3));
}

// On the triangles of one level, whose diagonals run from north-west to south-east.
fn height_on(place: vec2f, level: u32) -> f32 {
    let quads = in_texels(place, level) / 2.0;
    let corner = 2 * vec2i(floor(quads));
    let within = fract(quads);
    let side = select(vec2i(0, 2), vec2i(2, 0), within.x > within.y);
    let most = max(within.x, within.y);
    let least = min(within.x, within.y);
    return height_of(corner, level) * (1.0 - most)
        + height_of(corner + side, level) * (most - least)
        + height_of(corner + 2, level) * least;
}

fn level_at(distance: f32) -> u32 {
    const_assert LEVELS == 9;
    let spans = &outlook.morphs;
    let near = vec4f(spans[0].y, spans[1].y, spans[2].y, spans[3].y);
    let far = vec4f(spans[4].y, spans[5].y, spans[6].y, spans[7].y);
    return u32(dot(step(near, vec4f(distance)) + step(far, vec4f(distance)), vec4f(1.0)));
}

fn drawn_height(place: vec2f) -> f32 {
    let distance = detail_distance(place);
    let level = level_at(distance);
    let morph = morph_at(distance, level);
    return mix(height_on(place, level), height_on(place, coarser(level)), morph);
}
