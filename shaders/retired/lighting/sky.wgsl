// The whole backdrop, hidden or not.

#import "lighting/backdrop.wgsl"

@compute @workgroup_size(16, 16)
fn draw_sky(@builtin(global_invocation_id) id: vec3u) {
    draw_backdrop(id.xy);
}
