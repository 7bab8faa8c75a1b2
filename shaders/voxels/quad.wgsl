// A quad is one side of a box of cells of one kind, in two words:
//
//   x: bits 0-11, 12-23, 24-31  x, z and y of its least block, where the coarse volume has it
//   y: bits 0-11   the block's id
//           12-14  its facing: +x, -x, +y, -y, +z, -z
//           15     its level: whether its cells are coarse
//           16-27  the box's cells along x, y and z, less one
//           28-30  the block's look
//
// Quads lie in pages of a pool. A chunk's pages are a chain, and its `Mesh` knows both ends.

#import "host/voxels"

const POOL_WIDTH = 4096u;
const FACINGS = 6u;

// Before the first page, `page_links` has the chain of freed pages, and how many were ever used.
const FIRST_FREE = 0u;
const EVER_USED = 1u;
const FIRST_PAGE = 2u;

struct Mesh {
    first_page: u32,
    last_page: u32,
    quads: u32,
    // Those that the pool had no room for.
    missing_quads: u32,
    // The faces of single cubes that it covers, and the quads that are plants or posts.
    faces: u32,
    other_quads: u32,
    // The height of the top of its highest section.
    top: u32,
    unused: u32,
}

struct Quad {
    low: vec3i,
    // In cells.
    size: vec3i,
    block: u32,
    facing: u32,
    level: u32,
    look: u32,
}

fn pack_quad(quad: Quad) -> vec2u {
    let low = vec3u(quad.low);
    let size = vec3u(quad.size - 1);
    return vec2u(
        low.x | (low.z << 12u) | (low.y << 24u),
        quad.block | (quad.facing << 12u) | (quad.level << 15u) | (size.x << 16u) | (size.y << 20u)
            | (size.z << 24u)
            | (quad.look << 28u),
    );
}

fn unpack_quad(words: vec2u) -> Quad {
    return Quad(
        vec3i((vec3u(words.x) >> vec3u(0u, 24u, 12u)) & vec3u(0xfffu)),
        vec3i((vec3u(words.y) >> vec3u(16u, 20u, 24u)) & vec3u(15u)) + 1,
        words.y & 0xfffu,
        extractBits(words.y, 12u, 3u),
        extractBits(words.y, 15u, 1u),
        words.y >> 28u,
    );
}

// Each word is a texel, since OpenGL cannot store to a texture of two channels.
fn pool_texel(quad: u32, word: u32) -> vec2u {
    return vec2u(2u * (quad % POOL_WIDTH) + word, quad / POOL_WIDTH);
}

fn home_index(job: ChunkJob) -> i32 {
    return job.home.y * COARSE_ACROSS + job.home.x;
}

// The axes of a face: a row runs `along`, and rows follow each other `across`, which on a wall is
// up.
struct Axes {
    outward: vec3i,
    along: vec3i,
    across: vec3i,
}

fn axes_of(facing: u32) -> Axes {
    let axis = vec3i(vec3u(facing / 2u) == vec3u(0u, 1u, 2u));
    return Axes(axis, vec3i(1 - axis.x, 0, axis.x), vec3i(0, 1 - axis.y, axis.y));
}

fn normal_of(facing: u32) -> vec3f {
    return vec3f(axes_of(facing).outward) * (1.0 - 2.0 * f32(facing & 1u));
}
