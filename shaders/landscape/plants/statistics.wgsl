// Counts the triangles of the ground and the plants.

#import "landscape/plants/instance.wgsl"

var<uniform> tile_total: u32;
var<storage> mesh_draw: array<u32, 5>;
var<storage, read_write> statistics: u32;

@compute @workgroup_size(1)
fn count() {
    let quads = tile_total * TILE_QUADS * TILE_QUADS + mesh_draw[1] * RUN + listed.y + listed.z;
    statistics = 2u * quads;
}
