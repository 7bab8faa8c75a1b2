// The map of each new chunk, with a margin for the trees that reach into it. The maps of one run
// stand above each other in one texture.

#import "host/voxels"

const MAP_MARGIN = (MAP_SIDE - WIDTH) / 2;

struct Land {
    // The top block is at its floor.
    height: f32,
    // From 0, where caves keep a roof, to 1 where they break through.
    opening: f32,
    // A noise of about 30 blocks, from -1 to 1, which makes lines wander and woods thin out.
    mottle: f32,
    biome: u32,
}

fn pack_land(land: Land) -> vec4f {
    return vec4f(land.height, land.opening, land.mottle, f32(land.biome));
}

fn unpack_land(texel: vec4f) -> Land {
    return Land(texel.x, texel.y, texel.z, u32(texel.w));
}

// `column` counts from the chunk's corner, and is negative in the margin before it.
fn map_texel(job: u32, column: vec2i) -> vec2i {
    return column + MAP_MARGIN + vec2i(0, i32(job) * MAP_SIDE);
}
