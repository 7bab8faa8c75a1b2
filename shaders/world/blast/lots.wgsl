// One blast goes off in a tick. Tiles that would start one draw lots for it, and the highest wins.

#import "shared/salts.wgsl"
#import "world/space.wgsl"

// For each kind of blast: a lot with a texel's index below it, or zero.
var<storage, read_write> blast_lots: array<atomic<u32>, 2>;

const CHARGE = 0u;
const VESSEL = 1u;
const TEXEL_MASK = 0xffffffu;

fn put_forward(kind: u32, position: vec2i) {
    // By block, so that a grain does not wait for a barrel.
    let lot = hash_at(position & vec2i(-BLOCK), tick_salt(SALT_BLAST_LOTS)) | (1u << 31u);
    atomicMax(&blast_lots[kind], (lot & ~TEXEL_MASK) | cell_index(position, 0u));
}
