// Fetches one tile for the host.

#import "world/space.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<uniform> probe_request: vec2i;
var<storage, read_write> probe: u32;

@compute @workgroup_size(1)
fn fetch() {
    probe = select(0u, textureLoad(tiles, texel_of(probe_request)).x, is_loaded(probe_request));
}
