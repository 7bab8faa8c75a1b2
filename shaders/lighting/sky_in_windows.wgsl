// Draws the backdrop where it shows.

#import "lighting/backdrop.wgsl"
#import "lighting/windows.wgsl"
#import "world/block_list.wgsl"

var<storage, read> windows: BlockList;

@compute @workgroup_size(WINDOW, WINDOW)
fn draw_sky(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    draw_backdrop(vec2u(windows.origins[group.x]) + local.xy);
}
