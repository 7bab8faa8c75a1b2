// Adds the headlamps' light on whatever is ahead of the train at night.

#import "landscape/railway/lamps.wgsl"

var surface: texture_2d<f32>;
var depth: texture_2d<f32>;

// One triangle over the screen, which shrinks to nothing by day.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let corner = 4.0 * vec2f(vec2u(index & 1u, index >> 1u)) - 1.0;
    return vec4f(corner * f32(nightfall() > 0.0), 0.0, 1.0);
}

@fragment
fn shine(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let nearness = max(textureLoad(depth, vec2i(pixel.xy), 0).r, 1e-6);
    let at = outlook.eye + ray_through(pixel.xy) * outlook.near_plane / nearness;
    let root = textureLoad(surface, vec2i(pixel.xy), 0).rgb;
    return vec4f(root * root * headlight(at) * nightfall(), 0.0);
}
