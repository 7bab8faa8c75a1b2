// Empties the cover in the blocks that are drawn anew.

#import "vegetation/cover.wgsl"
#import "world/block_list.wgsl"

var<storage, read> redrawn_blocks: BlockList;
var<storage, read_write> cover: array<vec4u>;

@compute @workgroup_size(BLOCK * BLOCK / 4)
fn erase(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let position = redrawn_blocks.origins[group.x] + offset_in_block(4u * lane);
    cover[cover_index(position) / 4u] = vec4u(0u);
}
