// Draws the map of each new chunk.

#import "voxels/generate/relief.wgsl"

var<storage, read> generated: array<ChunkJob>;
var land_maps: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(8, 8)
fn survey(@builtin(global_invocation_id) id: vec3u) {
    let column = vec2i(id.xy) - MAP_MARGIN;
    let land = land_at(generated[id.z].chunk * WIDTH + column);
    if all(id.xy < vec2u(MAP_SIDE)) {
        textureStore(land_maps, map_texel(id.z, column), pack_land(land));
    }
}
