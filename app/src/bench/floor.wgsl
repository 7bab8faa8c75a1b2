#import "shared/fullscreen.wgsl"

var tiles: texture_storage_2d<r32uint, read_write>;

@compute @workgroup_size(8, 8)
fn increment(@builtin(global_invocation_id) id: vec3u) {
    textureStore(tiles, id.xy, textureLoad(tiles, id.xy) + 1u);
}

@fragment
fn ramp(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    return vec4f(pixel.x / 1920.0, 0.0, 0.0, 1.0);
}
