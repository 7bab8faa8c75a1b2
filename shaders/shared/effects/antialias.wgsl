// Smooths stair-steps by blending each pixel on an edge with its neighbours along that edge, as
// Lottes's FXAA (2009) does. Multisampling would multiply the G-buffer, and OpenGL cannot read its
// samples.

#import "shared/fullscreen.wgsl"

struct Params {
    // A smaller step in brightness is no edge.
    threshold: f32,
    // The neighbours' share of a pixel on an edge.
    strength: f32,
}

var<uniform> params: Params;
// `a` is brightness.
var picture: texture_2d<f32>;

@fragment
fn antialias(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2i(position.xy);
    let low = max(pixel - 1, vec2i(0));
    let high = min(pixel + 1, vec2i(textureDimensions(picture)) - 1);
    let left = textureLoad(picture, vec2i(low.x, pixel.y), 0);
    let right = textureLoad(picture, vec2i(high.x, pixel.y), 0);
    let above = textureLoad(picture, vec2i(pixel.x, low.y), 0);
    let below = textureLoad(picture, vec2i(pixel.x, high.y), 0);

    // An edge runs across the way in which brightness changes.
    let along = abs(vec2f(below.a - above.a, right.a - left.a));
    let contrast = along.x + along.y;
    let mean = (along.x * (left + right) + along.y * (above + below)) / (2.0 * contrast + 1e-6);
    return vec4f(mean.rgb, 1.0) * params.strength * saturate(contrast / params.threshold - 0.5);
}
