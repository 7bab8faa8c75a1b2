// Softens what is far away (thesis 5.4.3). The triangle lies at the depth where that begins, so the
// depth test spares every nearer pixel. A tap that falls on something near is left out.

#import "voxels/outlook.wgsl"

struct Params {
    // As shares of the view distance.
    begins: f32,
    is_full: f32,
    // In pixels, at a height of 1080.
    radius: f32,
}

var<uniform> params: Params;
var picture: texture_2d<f32>;
var surfaces: texture_2d<u32>;
var bilinear: sampler;

// No nearer than this, however short the view.
const SHARP_BLOCKS = 256.0;

fn depth_at_share(share: f32) -> f32 {
    return share * max(outlook.reach, SHARP_BLOCKS);
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let corner = vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
    return vec4f(corner, outlook.near_plane / depth_at_share(params.begins), 1.0);
}

fn depth_at(pixel: vec2f) -> f32 {
    return bitcast<f32>(
        textureLoad(surfaces, vec2i(clamp(pixel, vec2f(0.0), screen_size() - 1.0)), 0).y,
    );
}

// Between four pixels, so it is their mean.
fn tap(pixel: vec2f, own_depth: f32) -> vec4f {
    let depth = depth_at(pixel);
    let color = textureSampleLevel(picture, bilinear, pixel / screen_size(), 0.0).rgb;
    return vec4f(color, 1.0) * f32(depth == 0.0 || depth > 0.7 * own_depth);
}

@fragment
fn blur(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let depth = depth_at(pixel.xy);
    let offset = vec2f(params.radius * outlook.height / 1080.0);
    // The sky has no depth, so it is left as it is, and its stars stay sharp.
    let amount = smoothstep(depth_at_share(params.begins), depth_at_share(params.is_full), depth);
    return (tap(pixel.xy + offset, depth) + tap(pixel.xy - offset, depth)) * 0.4 * amount;
}
