// What the ornaments leave on one tile of a draft. The greatest wins, whichever is drawn first.

// From the lowest bit: the material, the shade, whether it is a block, and the ornament's rank.
alias Paint = u32;

const PAINT_SHADE_SHIFT = 8u;
const PAINTS_BLOCK = 1u << 12u;
const PAINT_RANK_SHIFT = 13u;

// Of a texel of the drafts, which are `side` wide.
fn paint_index(texel: vec2i, side: i32) -> i32 {
    return texel.y * side + texel.x;
}
