// The texture `quads` lists what to draw: clumps, and pieces of rods' strips. It starts with a
// record for each branch of the pool, of which only those that are listed are filled in.

#import "shared/linear.wgsl"
#import "vegetation/outline.wgsl"

const VERTICES_IN_QUAD = 6u;
const MAX_PIECES = 4u;
// The workgroup of the nodes that fill quads, and how many of its invocations share a clump.
const FILL_GROUP = 64u;
const LANES_IN_CLUMP = 4;

// The words of a record. The first four are its outline.
const BASE = 0u;
const CONTROL = 1u;
const TIP = 2u;
const SHAPE = 3u;
// Its chunk's slot, above bit 16 the quad's `detail`, and whether it is scarred.
const PLACE = 4u;
// The material that it has when healthy, a stamp, and its outline's flags.
const PAINT = 5u;
const WORDS_IN_RECORD = 6u;
const IS_SCARRED = 1u << 31u;

// Wood is listed up from the first entry, and leaves down from this one.
const LAST_QUAD = MAX_PIECES * POOL - 1u;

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
    // Most branches have no scars, and their tiles need not look.
    is_scarred: bool,
    // A rod's patches along its length, or a clump's species.
    detail: u32,
}

// In an edited graph the cover can name a branch that this run has not listed and has no record of.
const STAMP_BITS = 0x0fffff00u;

fn stamp_of_run() -> u32 {
    return (clock.run << 8u) & STAMP_BITS;
}

fn record_texel(pool_index: u32, word: u32) -> vec2u {
    return texel_at(word * POOL + pool_index);
}

// An entry is a branch's index in the pool, above bit 16 the piece, and above bit 24 their number.
fn entry_texel(entry: u32) -> vec2u {
    return texel_at(WORDS_IN_RECORD * POOL + entry);
}
