// Copies one chunk's quads for the host, after their number. Tests and benchmarks read them.

#import "voxels/pool.wgsl"

var<storage> listed: array<ChunkJob>;
var<storage> meshes: array<Mesh>;
var<storage> page_links: array<u32>;
var<storage, read_write> listed_quads: array<vec2u>;

@compute @workgroup_size(PAGE_QUADS)
fn list(@builtin(local_invocation_index) lane: u32) {
    let mesh = meshes[home_index(listed[0])];
    var page = mesh.first_page;
    for (var index = lane; index < mesh.quads; index += PAGE_QUADS) {
        listed_quads[1u + index] = words_of_quad(page * PAGE_QUADS + lane);
        page = page_links[page];
    }
    if lane == 0u {
        listed_quads[0] = vec2u(mesh.quads, 0u);
    }
}
