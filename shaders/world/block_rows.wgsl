// For nodes that look at every block of the world texture and list a few. An invocation takes the
// blocks of one row of one chunk.

#import "world/block_list_builder.wgsl"
#import "world/space.wgsl"

const BLOCKS_IN_ROW = CHUNK / BLOCK;
const_assert BLOCKS_IN_ROW == 8;

// The row's lower left tile; `z` is whether it is loaded.
fn block_row(id: vec2u) -> vec3i {
    let texel = vec2i(id) * vec2i(CHUNK, BLOCK);
    return tile_at_texel(texel) * vec3i(1, 1, i32(texel.x <= clock.wrap));
}

// A bit for each of four blocks.
fn bits_of(flags: vec4<bool>) -> u32 {
    return dot(vec4u(flags), vec4u(1u, 2u, 4u, 8u));
}

// Lists the blocks of a row that have a bit in `blocks`.
fn append_row(origin: vec2i, blocks: u32, blocks_per_group: u32) {
    if blocks == 0u {
        return;
    }
    var index = reserve(countOneBits(blocks), blocks_per_group);
    var left = blocks;
    loop {
        list.origins[index] = origin + vec2i(i32(firstTrailingBit(left)) * BLOCK, 0);
        continuing {
            index++;
            left &= left - 1u;
            break if left == 0u;
        }
    }
}
