// Turns the counts of listed quads into the dispatches that fill them.

#import "vegetation/quads.wgsl"

var<uniform> wood_draw: vec4u;
var<uniform> leaf_draw: vec4u;
var<storage, read_write> wood_groups: vec3u;
var<storage, read_write> leaf_groups: vec3u;

@compute @workgroup_size(1)
fn count_groups() {
    let invocations = vec2u(wood_draw.x, leaf_draw.x * LANES_IN_CLUMP) / VERTICES_IN_QUAD;
    let groups = (invocations + FILL_GROUP - 1u) / FILL_GROUP;
    wood_groups = vec3u(groups.x, 1u, 1u);
    leaf_groups = vec3u(groups.y, 1u, 1u);
}
