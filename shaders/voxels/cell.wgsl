// A cell of a volume is one word, so one load tells a block, what it does to light, and its light:
//
//   bits 0-11   the block's id
//        12-15  the levels that it takes from light; 15 for a solid block, and for no other
//        16-31  red, green and blue light from lamps, and daylight, four bits each
//
// Only the id is the world's. The light nodes derive the rest.

#import "host/voxels"

const AIR = 0u;
const FULL_LIGHT = 15u;
const ID_BITS = 0xfffu;
const LIGHT_BITS = 0xffff0000u;
const LIGHT_SHIFTS = vec4u(16u, 20u, 24u, 28u);

fn block_in(cell: u32) -> u32 {
    return cell & ID_BITS;
}

fn dimming_in(cell: u32) -> u32 {
    return extractBits(cell, 12u, 4u);
}

fn is_solid(cell: u32) -> bool {
    return dimming_in(cell) == FULL_LIGHT;
}

fn light_in(cell: u32) -> vec4u {
    return (vec4u(cell) >> LIGHT_SHIFTS) & vec4u(FULL_LIGHT);
}

fn packed_light(levels: vec4u) -> u32 {
    let placed = levels << LIGHT_SHIFTS;
    return placed.r | placed.g | placed.b | placed.a;
}

// A volume wraps. This serves columns that are less than one span outside it.
fn wrapped(column: vec2i, span: i32) -> vec2i {
    return column + select(vec2i(0), vec2i(span), column < vec2i(0))
        - select(vec2i(0), vec2i(span), column >= vec2i(span));
}

fn fine_texel(column: vec2i) -> vec2i {
    return wrapped(column, FINE_ACROSS * WIDTH);
}

fn coarse_texel(column: vec2i) -> vec2i {
    return wrapped(column, COARSE_ACROSS * WIDTH / 2);
}
