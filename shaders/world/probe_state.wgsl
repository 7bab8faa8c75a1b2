// Fetches the state of one block for the host.

#import "world/space.wgsl"

var states: texture_storage_2d<r32uint, read>;
var<uniform> probe_request: vec2i;
var<storage, read_write> probed_state: u32;

@compute @workgroup_size(1)
fn fetch() {
    probed_state = textureLoad(states, texel_of(probe_request)).x;
}
