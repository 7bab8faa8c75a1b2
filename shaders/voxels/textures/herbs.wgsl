// Cut-outs of small plants. What is cut away keeps the colour round it, for the mipmaps.

#import "voxels/textures/brushes.wgsl"

// The texel as a plant sees it: x from the middle, and y up from the ground.
fn upright(texel: vec2i) -> vec2i {
    return vec2i(texel.x - SIDE / 2, SIDE - 1 - texel.y);
}

// Blades that fan out, from the second colour at the root to the main one at the tips.
fn tuft(texel: vec2i, colors: Colors) -> vec4f {
    let point = upright(texel);
    var color = vec4f(mix(colors.second, colors.main, 0.6), 0.0);
    for (var blade = -4; blade <= 4; blade++) {
        let lots = unit_floats(hash_at(vec2i(blade, 0), SALT_HERBS_BLADES));
        let along = f32(point.y) / (5.0 + 7.0 * lots.x - 0.5 * f32(abs(blade)));
        let x = f32(blade) * (1.1 + 0.7 * along * along) + (lots.y - 0.5) * 2.0 * along;
        if along <= 1.0 && point.x == i32(floor(x)) {
            color = vec4f(mix(colors.second, colors.main, tone(0.8 * along + 0.4 * lots.z)), 1.0);
        }
    }
    return color;
}

// Three arching fronds, which narrow to their tips.
fn fern(texel: vec2i, colors: Colors) -> vec4f {
    let point = vec2f(upright(texel));
    let side = abs(point.x);
    let from_arch = abs(point.y - side * (2.3 - 0.2 * side));
    let is_side = from_arch < select(0.7, 2.3 - 0.15 * side, texel.x % 2 == 0) && side < 8.0;
    let is_middle = side < select(0.5, 3.4 - 0.22 * point.y, texel.y % 2 == 0) && point.y < 14.0;
    let light = tone(length(point) / 14.0 + 0.3 * speck(texel, SALT_HERBS_SPECKS));
    return vec4f(mix(colors.second, colors.main, light), f32(is_side || is_middle));
}

// The tips of three stems.
const STEMS = array(vec2i(-5, 6), vec2i(4, 8), vec2i(-1, 11));

// Blooms of the main colour on stems of the second. A bloom has these radii, and an eye if it is
// round.
fn blooms(texel: vec2i, colors: Colors, radii: vec2f) -> vec4f {
    let point = upright(texel);
    var color = vec4f(select(colors.second, colors.main, point.y > 4), 0.0);
    for (var index = 0; index < 3; index++) {
        let tip = STEMS[index];
        let across = point.x - i32(round(f32(tip.x) * min(0.4 + 0.12 * f32(point.y), 1.0)));
        let is_leaf = abs(across) < 3 && point.y == index + abs(across) && across * tip.x > 0;
        if (across == 0 && point.y < tip.y) || is_leaf {
            color = vec4f(shade(colors.second, 0.25 * speck(texel, SALT_HERBS_SPECKS)), 1.0);
        }
        let offset = vec2f(point - tip);
        if length(offset / radii) <= 1.0 {
            let petal = shade(
                colors.main,
                0.05 * (offset.y - offset.x) - 0.14 * f32((texel.x + texel.y) % 2),
            );
            let is_eye = all(point == tip) && radii.x == radii.y;
            color = vec4f(select(petal, vec3f(0.98, 0.78, 0.2), is_eye), 1.0);
        }
    }
    return color;
}

// Stalks of the second colour, with ears of the main one.
fn ears(texel: vec2i, colors: Colors) -> vec4f {
    let height = SIDE - 1 - texel.y;
    let stalk = vec2i(texel.x / 4, 0);
    let from_top = 12 + i32(4.0 * speck(stalk, SALT_HERBS_BLADES)) - height;
    let across = texel.x % 4 - 1;
    let is_ear = from_top >= 0 && from_top < 6 && abs(across) <= min(from_top, 1);
    let is_blade = across > 0 && height == 1 + (stalk.x * 3) % 4 + across;
    let light = 0.08 - 0.16 * f32((texel.x + texel.y) % 2);
    let straw = mix(colors.second, colors.main, tone(f32(height) / 14.0));
    let is_covered = is_ear || is_blade || (across == 0 && from_top >= 0);
    return vec4f(select(straw, shade(colors.main, light), is_ear), f32(is_covered));
}

// A large one and a small one: spotted caps of the main colour on stalks of the second.
fn mushrooms(texel: vec2i, colors: Colors) -> vec4f {
    let is_small = texel.x > 10;
    // The x of its stalk, the height of its cap's rim, and its cap's radius.
    let shape = select(vec3f(-2.5, 5.0, 4.6), vec3f(5.0, 3.0, 2.4), is_small);
    let offset = vec2f(upright(texel)) - shape.xy;
    let is_cap = offset.y >= 0.0 && length(offset * vec2f(1.0, 1.2)) < shape.z;
    let is_stalk = offset.y < 0.0 && abs(offset.x) < 0.9;
    let is_spot = offset.y > 0.0 && (texel.x + 2 * texel.y) % 5 == 0;
    let cap = mix(
        shade(colors.main, 0.07 * min(offset.y, 3.0) - 0.14),
        colors.second,
        0.8 * f32(is_spot),
    );
    return vec4f(
        select(cap, shade(colors.second, -0.1 * offset.x - 0.08), is_stalk),
        f32(is_cap || is_stalk),
    );
}
