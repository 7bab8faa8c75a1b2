// Lists the chunks in or beside which the sweeps have work.

#import "world/block_list_builder.wgsl"
#import "world/surge/marks.wgsl"

// Tells the fluid quarters that something will move the blocks in flight.
var<storage, read_write> swept_at: u32;

@compute @workgroup_size(8, 8)
fn list_chunks(@builtin(global_invocation_id) id: vec3u) {
    let chunk = tile_at_texel(vec2i(id.xy) * CHUNK);
    var left = 0u;
    for (var index = 0; index < 9; index++) {
        let beside = chunk.xy + (vec2i(index % 3, index / 3) - 1) * CHUNK;
        left |= ticks_left(atomicLoad(&chunk_surges_until[cell_index(beside, CHUNK_SHIFT)]));
    }
    if left != 0u && chunk.z == 1 {
        append(chunk.xy, 1u);
    }
    if all(id == vec3u(0u)) {
        swept_at = clock.tick;
    }
}
