// Patterns of trees.

#import "voxels/textures/brushes.wgsl"

// Upright ridges, lit on their left.
fn bark(texel: vec2i, colors: Colors) -> vec3f {
    let furrow = blotch(texel + vec2i(0, 5 * texel.x), vec2i(1, 8), SALT_TIMBER_STREAKS);
    let across = (texel.x + i32(2.0 * blotch(texel, vec2i(8), SALT_TIMBER_BLOTCHES))) % 4;
    let value = 0.6 * furrow + 0.45 * f32(across == 0) - 0.15 * f32(across == 1)
        + 0.15 * speck(texel, SALT_TIMBER_SPECKS);
    return mix(colors.main, colors.second, tone(value));
}

// Pale bark with level dashes of the second colour.
fn birch(texel: vec2i, colors: Colors) -> vec3f {
    let dash = blotch(texel + vec2i(7 * texel.y, 0), vec2i(4, 1), SALT_TIMBER_STREAKS);
    let paper = shade(colors.main, -0.1 * tone(blotch(texel, vec2i(4, 2), SALT_TIMBER_BLOTCHES)));
    return mix(paper, colors.second, tone((dash - 0.72) * 8.0));
}

// The end of a log, in bark of the second colour.
fn rings(texel: vec2i, colors: Colors) -> vec3f {
    let offset = abs(vec2f(texel) - 7.5);
    let radius = mix(length(offset), max(offset.x, offset.y), 0.6);
    let light = 0.08 * (speck(texel, SALT_TIMBER_SPECKS) - 0.5);
    return shade(
        select(shade(colors.main, -0.16 * f32(i32(radius) % 2)), colors.second, inset(texel) == 0),
        light,
    );
}

// A cactus: ribs with rows of spines.
fn ribs(texel: vec2i, colors: Colors) -> vec3f {
    let from_crest = abs(texel.x % 4 - 2);
    let flesh = mix(
        colors.main,
        colors.second,
        tone(0.4 * f32(from_crest) + 0.25 * speck(texel, SALT_TIMBER_SPECKS)),
    );
    let is_spine = from_crest == 0 && (texel.y + texel.x / 2) % 4 == 0;
    return mix(flesh, vec3f(0.93, 0.9, 0.7), 0.7 * f32(is_spine));
}

// Small leaves, lit from above, with gaps where they meet. A gap keeps a leaf's colour for the
// mipmaps.
fn leaves(texel: vec2i, colors: Colors) -> vec4f {
    let leaf = pebble_at(texel, vec2i(5), SALT_TIMBER_FOLIAGE);
    let depth = 0.6 * leaf.lot - 0.25 * facing(leaf) + 0.25 * f32(leaf.joint < 0.6)
        + 0.1 * speck(texel, SALT_TIMBER_SPECKS);
    let is_gap = leaf.joint < 0.75
        && blotch(texel, vec2i(2), SALT_TIMBER_BLADES) + 0.5 * speck(texel, SALT_TIMBER_SPECKS)
        < 0.7;
    return vec4f(mix(colors.main, colors.second, tone(depth)), f32(!is_gap));
}

// Sprays that slant down either way from their twigs.
fn needles(texel: vec2i, colors: Colors) -> vec4f {
    let spray = pebble_at(texel, vec2i(3, 4), SALT_TIMBER_FOLIAGE);
    let needle = i32(floor(spray.offset.y - abs(spray.offset.x))) & 1;
    let depth = 0.35 * spray.lot + 0.4 * f32(needle) - 0.15 * facing(spray)
        + 0.2 * speck(texel, SALT_TIMBER_SPECKS);
    let is_gap = needle == 1 && speck(texel, SALT_TIMBER_BLADES) < 0.36;
    return vec4f(mix(colors.main, colors.second, tone(depth)), f32(!is_gap));
}
