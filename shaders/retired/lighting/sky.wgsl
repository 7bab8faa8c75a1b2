// Draws the whole backdrop, for graphs that do not list where it shows.

#import "lighting/backdrop.wgsl"

@compute @workgroup_size(16, 16)
fn draw_sky(@builtin(global_invocation_id) id: vec3u) {
    draw_backdrop(id.xy);
}
