// Turns light into what the screen shows. The effects after it read `picture` and draw over the
// screen, so each of them can be left out.

#import "lighting/display.wgsl"
#import "shared/fullscreen.wgsl"

struct Params { exposure: f32 }

var<uniform> params: Params;
var radiance: texture_2d<f32>;

struct Developed {
    @location(0) screen: vec4f,
    // `a` is its brightness.
    @location(1) picture: vec4f,
}

@fragment
fn develop(@builtin(position) pixel: vec4f) -> Developed {
    let color = to_display(textureLoad(radiance, vec2i(pixel.xy), 0).rgb * params.exposure);
    return Developed(
        vec4f(color + dither(vec2i(pixel.xy)), 1.0),
        vec4f(color, dot(color, vec3f(0.3, 0.59, 0.11))),
    );
}
