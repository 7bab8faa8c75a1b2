// The indices of a tile of ground, and of a run of loose quads.

#import "host/landscape"

var<storage, read_write> tile_indices: array<u32>;
var<storage, read_write> quad_indices: array<u32>;

@compute @workgroup_size(6 * TILE_QUADS * TILE_QUADS / 2)
fn number(@builtin(global_invocation_id) id: vec3u) {
    let quad = id.x / 6u;
    let corner = array(0u, 2u, 3u, 0u, 3u, 1u)[id.x % 6u];
    let vertex = vec2u(quad % TILE_QUADS + corner % 2u, quad / TILE_QUADS + corner / 2u);
    tile_indices[id.x] = vertex.y * (TILE_QUADS + 1u) + vertex.x;
    quad_indices[id.x] = 4u * quad + corner;
}
