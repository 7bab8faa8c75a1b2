// The narrowest cones, from the far rays.

#import "lighting/sweep/merge.wgsl"

var far_rays: texture_storage_2d<r32uint, read>;

// Each half lies between two far rays, and takes their mean.
fn halves_beyond(level: u32, quadrant: u32, probe: vec2i, cone: i32, angles: vec2f) -> Halves {
    let grid = level_of(TOP_LEVEL, quadrant >> 1u);
    let first = quadrant * cascades.far_stride + ray_index(TOP_LEVEL, grid, probe, 2 * cone - (1 << TOP_LEVEL));
    let low = unpack_color(textureLoad(far_rays, texel_at(first)).x);
    let middle = unpack_color(textureLoad(far_rays, texel_at(first + u32(grid.rows))).x);
    let high = unpack_color(textureLoad(far_rays, texel_at(first + 2u * u32(grid.rows))).x);
    return Halves(0.5 * angles.x * (low + middle), 0.5 * angles.y * (middle + high));
}

@compute @workgroup_size(64)
fn merge_rays(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    merge_pair(TOP_LEVEL - 1u, group.y, i32(id.x));
}
