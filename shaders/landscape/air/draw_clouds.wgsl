// Lays the clouds over the sky.

#import "landscape/outlook.wgsl"
#import "shared/fullscreen.wgsl"

var clouds: texture_2d<f32>;
var bilinear: sampler;

@fragment
fn overlay(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    return textureSampleLevel(clouds, bilinear, pixel.xy / screen_size(), 0.0);
}
