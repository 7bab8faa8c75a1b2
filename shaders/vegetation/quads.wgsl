// One quad to draw: a clump, or a piece of a rod's strip. It carries all that its vertices need.

#import "shared/linear.wgsl"
#import "vegetation/outline.wgsl"

const VERTICES_IN_QUAD = 6u;
const WORDS_IN_QUAD = 6u;
const MAX_PIECES = 4u;
// The workgroup of the nodes that fill quads, and how many of its invocations share a clump.
const FILL_GROUP = 64u;
const LANES_IN_CLUMP = 4;

struct Quad {
    base: u32,
    control: u32,
    tip: u32,
    // The branch's own `shape`.
    shape: u32,
    pool_index: u32,
    slot: u32,
    piece: u32,
    pieces: u32,
    // Most branches have no scars, and their fragments need not look.
    is_scarred: bool,
    // A rod's patches along its length, or a clump's species.
    detail: u32,
}

// Wood is listed up from the start of the texture `quads`, and leaves down from its end.
const LAST_QUAD = MAX_PIECES * POOL - 1u;
