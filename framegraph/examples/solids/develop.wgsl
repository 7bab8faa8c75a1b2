// Adds bloom from the picture's own mipmaps, and maps its radiance to the screen.
#import "host/solids"
#import "cover.wgsl"

struct Params { bloom: f32 }
var<uniform> params: Params;
var<uniform> camera: Camera;
var radiance: texture_2d<f32>;
var clamping: sampler;

@fragment
fn develop(fragment: Cover) -> @location(0) vec4f {
    let at = texture_place(fragment);
    var glow = vec3f();
    for (var level = 3; level < 7; level++) {
        glow += textureSampleLevel(radiance, clamping, at, f32(level)).rgb / 4.0;
    }
    let sharp = textureSampleLevel(radiance, clamping, at, 0.0).rgb;
    let vignette = 1.0 - 0.14 * dot(fragment.place, fragment.place);
    let exposed = mix(sharp, glow, params.bloom) * camera.exposure * vignette;
    // A soft shoulder, and a little contrast.
    return vec4f(pow(1.0 - exp(-1.5 * exposed), vec3f(1.2)), 1);
}
