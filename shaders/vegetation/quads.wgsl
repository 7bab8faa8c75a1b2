// One quad to draw: a clump, or a piece of a rod's strip.

const VERTICES_IN_QUAD = 6u;
const MAX_PIECES = 4u;

struct Quad {
    pool_index: u32,
    slot: u32,
    piece: u32,
    pieces: u32,
}

fn pack_quad(quad: Quad) -> u32 {
    return quad.pool_index | (quad.slot << 16u) | (quad.piece << 26u) | (quad.pieces << 29u);
}

fn unpack_quad(bits: u32) -> Quad {
    return Quad(bits & 0xffffu, (bits >> 16u) & 0x3ffu, (bits >> 26u) & 7u, bits >> 29u);
}
