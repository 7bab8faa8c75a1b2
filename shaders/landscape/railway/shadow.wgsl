// Draws the railway to the shadow map.

#import "landscape/railway/model.wgsl"

@vertex
fn place(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return outlook.to_shadow_map * vec4f(placed_vertex(index).at, 1.0);
}
