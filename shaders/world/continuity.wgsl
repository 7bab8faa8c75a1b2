// Lists the update chunks that span no discontinuity (world thesis 3.3.3). An update chunk is
// shifted by half a chunk, so it overlaps four, which must be true neighbours.

#import "world/block_list_builder.wgsl"
#import "world/space.wgsl"

@compute @workgroup_size(8, 8)
fn continuity(@builtin(global_invocation_id) id: vec3u) {
    let origin = tile_at_texel(vec2i(id.xy) * CHUNK + CHUNK / 2).xy;
    if is_continuous(origin, origin + CHUNK - 1) {
        append(origin, 1u);
    }
}
