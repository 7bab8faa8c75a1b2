// Patterns of things that are made.

#import "voxels/textures/brushes.wgsl"

// Courses of pieces of one size, each course shifted by half a piece, with joints of the second
// colour.
fn masonry(texel: vec2i, colors: Colors, size: vec2i) -> vec3f {
    let shifted = texel + vec2i(texel.y / size.y * size.x / 2, 0);
    let within = shifted % size;
    let bevel = f32(any(within == vec2i(0))) - f32(any(within == size - 2));
    let light = 0.16 * (speck(shifted - within, SALT_COURSES) - 0.5) + 0.06 * bevel;
    let wear = 0.09 * (tone(speck(texel, SALT_SPECKS)) - 0.5);
    return shade(select(shade(colors.main, light), colors.second, any(within == size - 1)), wear);
}

fn planks(texel: vec2i, colors: Colors) -> vec3f {
    let board = vec2i(0, texel.y / 4);
    let is_joint = texel.y % 4 == 3 || texel.x == (3 + 7 * board.y) % SIDE;
    let figure = blotch(texel + vec2i(5 * texel.y, 0), vec2i(8, 1), SALT_STREAKS);
    let value = 0.35 * tone(figure) + 0.2 * speck(board, SALT_COURSES);
    return mix(colors.main, colors.second, select(value, 0.75 + value / 2.0, is_joint));
}

// Glass in a frame of the second colour. The stronger its colour, the less it lets through.
fn pane(texel: vec2i, colors: Colors) -> vec4f {
    let tint = colors.main;
    let saturation = max(tint.r, max(tint.g, tint.b)) - min(tint.r, min(tint.g, tint.b));
    let diagonal = texel.x + texel.y;
    let is_glint = inset(texel) > 1 && (diagonal == 7 || diagonal == 9 || diagonal == 23);
    let glass = mix(vec4f(tint, 0.06 + 0.6 * saturation), vec4f(1.0), 0.25 * f32(is_glint));
    return select(glass, vec4f(colors.second, 0.9), inset(texel) == 0);
}

// Panes that glow, and most at the middle, in a frame of the second colour.
fn lamp(texel: vec2i, colors: Colors) -> vec4f {
    let offset = abs(vec2f(texel) - 7.5);
    let heat = tone(1.15 - length(offset) / 8.0 + 0.15 * speck(texel, SALT_SPECKS));
    let light = mix(shade(colors.main, -0.12), mix(colors.main, vec3f(1.0), 0.55), heat * heat);
    let is_frame = inset(texel) == 0 || offset.x + offset.y > 11.0;
    return select(
        vec4f(light, 0.0),
        vec4f(shade(colors.second, 0.2 * speck(texel, SALT_SPECKS)), 1.0),
        is_frame,
    );
}
