// A list of blocks, headed by the indirect dispatch that visits them. The order of its entries
// varies from run to run, so no result may depend on it.

#import "host/world"

struct BlockList {
    groups: vec3u,
    count: u32,
    // Each block's lower left tile.
    origins: array<vec2i>,
}

// The tile of a block that the invocation `index` of 256 stands for.
fn offset_in_block(index: u32) -> vec2i {
    return vec2i(i32(index % BLOCK), i32(index / BLOCK));
}
