// Tints each block in which something has stirred in the last few ticks.

#import "shared/fullscreen.wgsl"
#import "world/space.wgsl"

var<uniform> view: View;
var stirred_at: texture_2d<u32>;

@fragment
fn show(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let from_corner = vec2f(pixel.x, f32(view.screen.y) - pixel.y) + vec2f(view.offset);
    let position = view.origin + vec2i(from_corner / f32(view.zoom));
    let is_awake = clock.tick - textureLoad(stirred_at, block_texel(position), 0).x <= 4u;
    let is_border = any((position & vec2i(BLOCK - 1)) == vec2i(0));
    return vec4f(1.0, 0.1, 0.5, 1.0) * f32(is_awake) * select(0.25, 0.7, is_border);
}
