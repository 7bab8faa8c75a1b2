// A chunk in the making. The drafts of one run stand above each other in one texture, each padded
// so that the errors of the automata at its border do not reach the chunk (world thesis 4.4.1).

#import "host/world"

// From the lowest byte: the block if it is solid, the block if not, the wall, and these flags.
alias Draft = u32;

const IS_SOLID = 1u << 24u;
const HAS_WALL = 1u << 25u;
// Consolidation leaves it alone.
const IS_FIXED = 1u << 26u;
const HAS_SPORES = 1u << 27u;

fn make_draft(solid: u32, hollow: u32, wall: u32, flags: u32) -> Draft {
    return solid | (hollow << 8u) | (wall << 16u) | flags;
}

fn draft_block(draft: Draft) -> u32 {
    return (draft >> select(8u, 0u, (draft & IS_SOLID) != 0u)) & 0xffu;
}

fn draft_wall(draft: Draft) -> u32 {
    return select(0u, (draft >> 16u) & 0xffu, (draft & HAS_WALL) != 0u);
}

// The tiles of padding on each side, in a draft texture of this width.
fn padding_of(width: u32) -> i32 {
    return (i32(width) - CHUNK) / 2;
}
