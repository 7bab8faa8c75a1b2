// A stamp is one specimen of a tree in blocks: a square of columns round its root, each two words,
// of wood and of leaves, with a bit for each block up from the ground. The stamps stand above each
// other.

#import "host/voxels"

const STAMP_REACH = STAMP_SIDE / 2;
const STAMP_HEIGHT = 32;
const WOOD = 0u;
const LEAVES = 1u;

fn is_in_stamp(column: vec2i) -> bool {
    return all(abs(column) <= vec2i(STAMP_REACH));
}

fn stamp_texel(form: u32, column: vec2i) -> vec2i {
    return column + STAMP_REACH + vec2i(0, i32(form) * STAMP_SIDE);
}

// Where a column's word is while the stamps are drafts in a buffer.
fn draft_word(form: u32, column: vec2i, part: u32) -> u32 {
    let texel = stamp_texel(form, column);
    return 2u * u32(texel.x + texel.y * STAMP_SIDE) + part;
}

// A tree near a chunk. A chunk's list of them is a row of texels, and ends with a base of 0.
struct Standing {
    // From the chunk's corner.
    root: vec2i,
    // The first block above the ground.
    base: i32,
    form: u32,
    // A bit for mirroring each axis, and one for swapping them.
    turn: u32,
}

fn pack_standing(tree: Standing) -> vec4u {
    return vec4u(bitcast<vec2u>(tree.root), u32(tree.base), (tree.form << 3u) | tree.turn);
}

fn unpack_standing(texel: vec4u) -> Standing {
    return Standing(bitcast<vec2i>(texel.xy), i32(texel.z), texel.w >> 3u, texel.w & 7u);
}
