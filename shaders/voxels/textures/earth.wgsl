// Patterns of the ground. Their blotches are small, since a large one would repeat visibly over a
// field.

#import "voxels/textures/brushes.wgsl"

fn grain(texel: vec2i, colors: Colors) -> vec3f {
    let value =
        0.6 * speck(texel, SALT_EARTH_SPECKS) + 0.6 * blotch(texel, vec2i(2), SALT_BLOTCHES) - 0.1;
    return mix(colors.main, colors.second, tone(value));
}

// Earth with a few small stones, each over its shadow.
fn soil(texel: vec2i, colors: Colors) -> vec3f {
    let is_stone = speck(texel, SALT_PEBBLES) < 0.04;
    let is_shadow = speck(texel - vec2i(0, 1), SALT_PEBBLES) < 0.04;
    return select(
        shade(grain(texel, colors), -0.12 * f32(is_shadow)),
        colors.main + 0.08,
        is_stone,
    );
}

// Short blades with bright tips.
fn turf(texel: vec2i, colors: Colors) -> vec3f {
    let value = 0.7 * blotch(texel + vec2i(0, texel.x), vec2i(1, 2), SALT_BLADES)
        + 0.3 * speck(texel, SALT_EARTH_SPECKS);
    let is_tip = speck(texel, SALT_FOLIAGE) < 0.07;
    return shade(mix(colors.main, colors.second, tone(1.5 * value - 0.25)), 0.07 * f32(is_tip));
}

// Soil in the main colour, under a ragged edge of turf in the second.
fn fringe(texel: vec2i, colors: Colors) -> vec3f {
    let top = vec2i(texel.x, 0);
    let edge =
        8 + i32(3.0 * blotch(top, vec2i(2, 1), SALT_EARTH_STREAKS) + 2.2 * speck(top, SALT_BLADES));
    let cover = turf(texel, Colors(colors.second, shade(colors.second, -0.13)));
    let earth = soil(texel, Colors(colors.main, shade(colors.main, -0.22)));
    let below = shade(earth, -0.16 * f32(texel.y == edge));
    return select(below, shade(cover, -0.1 * f32(texel.y == edge - 1)), texel.y < edge);
}

// Flat flakes, whose upper edges catch the light.
fn rock(texel: vec2i, colors: Colors) -> vec3f {
    let flake = blotch(texel + vec2i(3 * texel.y, 0), vec2i(4, 1), SALT_EARTH_STREAKS);
    let here = blotch(texel, vec2i(4, 2), SALT_BLOTCHES);
    let relief = blotch(texel - vec2i(0, 1), vec2i(4, 2), SALT_BLOTCHES) - here;
    let value =
        0.55 * flake + 0.35 * here - 0.55 * relief + 0.2 * speck(texel, SALT_EARTH_SPECKS) - 0.05;
    return mix(colors.main, colors.second, tone(value));
}

fn strata(texel: vec2i, colors: Colors) -> vec3f {
    let bed = blotch(texel + vec2i(5 * texel.y, 0), vec2i(8, 1), SALT_EARTH_STREAKS);
    let value =
        0.65 * bed + 0.25 * speck(texel, SALT_EARTH_SPECKS) + 0.25 * f32(texel.y % 4 == 3) - 0.05;
    return mix(colors.main, colors.second, tone(value));
}

// Rounded stones, `count` across, with the second colour in their joints.
fn stones(texel: vec2i, colors: Colors, count: i32) -> vec3f {
    let pebble = pebble_at(texel, vec2i(count), SALT_PEBBLES);
    let light =
        0.2 * (pebble.lot - 0.5) + 0.08 * facing(pebble)
            + 0.06 * (speck(texel, SALT_EARTH_SPECKS) - 0.5);
    return mix(
        shade(colors.main, light),
        colors.second,
        0.85 * f32(pebble.joint < 2.6 / f32(count)),
    );
}

// Rock with nuggets of the second colour. The alpha is 1 on a nugget.
fn ore(texel: vec2i, colors: Colors) -> vec4f {
    let pebble = pebble_at(texel, vec2i(3), SALT_FOLIAGE);
    let is_nugget = dot(abs(pebble.offset), vec2f(0.8, 1.15)) < 1.1 + 1.1 * pebble.lot;
    let matrix = rock(texel, Colors(colors.main, shade(colors.main, -0.2)));
    return select(
        vec4f(matrix, 0.0),
        vec4f(shade(colors.second, 0.18 * facing(pebble)), 1.0),
        is_nugget,
    );
}

fn water(texel: vec2i, colors: Colors) -> vec4f {
    let ripple = blotch(texel + vec2i(2 * texel.y, 0), vec2i(4, 2), SALT_EARTH_STREAKS);
    return vec4f(mix(colors.main, colors.second, tone(ripple)), 0.7);
}
