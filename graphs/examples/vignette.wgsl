// Darkens the picture towards its corners.

#import "host/world"
#import "shared/fullscreen.wgsl"

struct Params {
    tint: vec3f,
    strength: f32,
}

var<uniform> params: Params;
var<uniform> view: View;

@fragment
fn vignette(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let from_middle = length(pixel.xy / vec2f(view.screen) - 0.5);
    return vec4f(params.tint, 1.0) * params.strength * smoothstep(0.25, 0.75, from_middle);
}
