// Draws the backdrop where it shows.

#import "lighting/backdrop.wgsl"
#import "lighting/windows.wgsl"

var windows: texture_storage_2d<r32uint, read>;

@compute @workgroup_size(WINDOW.x, WINDOW.y)
fn draw_sky(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let window = textureLoad(windows, texel_at(group.x)).x;
    draw_backdrop(vec2u(window & 0xffffu, window >> 16u) * WINDOW + local.xy);
}
