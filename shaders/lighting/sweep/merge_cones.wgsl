// Wide cones from narrow ones.

#import "lighting/sweep/merge.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var cones: texture_storage_2d<r32uint, read>;

fn halves_beyond(level: u32, quadrant: u32, probe: vec2i, cone: i32, angles: vec2f) -> Halves {
    let first = cone_index(level + 1u, quadrant, probe, 2 * cone);
    let rows = u32(level_of(level + 1u, quadrant >> 1u).cone_size.y);
    return Halves(unpack_color(textureLoad(cones, texel_at(first)).x), unpack_color(textureLoad(cones, texel_at(first + rows)).x));
}

@compute @workgroup_size(64)
fn merge_cones(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    merge_pair(TOP_LEVEL - 2u - min(params.iteration, TOP_LEVEL - 2u), group.y, i32(id.x));
}
