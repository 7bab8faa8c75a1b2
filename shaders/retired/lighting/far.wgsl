// Chains the longest spans into rays that reach the rim. One invocation carries the light along one
// straight line, and leaves it at each probe on the way.

#import "lighting/spans.wgsl"

// For each quadrant: the radiance that reaches each top probe along each of its rays.
var far_rays: texture_storage_2d<r32uint, write>;

@compute @workgroup_size(128)
fn chain_spans(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let quadrant = group.y;
    let looks_back = (quadrant & 1u) == 1u;
    let grid = level_of(TOP_LEVEL, quadrant >> 1u);
    let length = 1 << TOP_LEVEL;
    let rise = i32(id.x) / grid.rows - length;
    if rise > length {
        return;
    }
    // The light travels against the direction of looking.
    let stride = vec2i(select(-length, length, looks_back), -rise);
    var probe = vec2i(select((grid.columns - 1) * length, 0, looks_back) - grid.phase, i32(id.x) % grid.rows);
    var radiance = vec3f(0.0);
    for (var column = 0; column < grid.columns; column++) {
        let start = select(probe, probe - stride, looks_back);
        let span = load_span(TOP_LEVEL, grid, start, select(rise, -rise, looks_back));
        radiance = select(span.to_start, span.to_end, looks_back) + span.transmittance * radiance;
        textureStore(far_rays, texel_at(quadrant * cascades.far_stride + ray_index(TOP_LEVEL, grid, probe, rise)), vec4u(pack_color(radiance)));
        probe = vec2i(probe.x + stride.x, wrapped(probe.y + stride.y, grid.rows));
    }
}
