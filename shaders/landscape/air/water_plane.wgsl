// Where a ray meets the water, which is the plane at height 0, and what lies behind that.

#import "landscape/outlook.wgsl"

var depth: texture_2d<f32>;

// How many of its own lengths a ray goes before it meets the water. It is 0 if it does not.
fn to_water(ray: vec3f) -> f32 {
    return select(0.0, min(outlook.eye.y / -ray.y, 1e6), ray.y < 0.0 && outlook.eye.y > 0.0);
}

fn depth_at(pixel: vec2f) -> f32 {
    return outlook.near_plane / max(textureLoad(depth, vec2i(pixel), 0).r, 1e-8);
}
