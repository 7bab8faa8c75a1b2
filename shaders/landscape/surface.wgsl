// The G-buffer: the root of what a surface gives back of the sky's light, and how much more or less
// it gives back of the sun's.

#import "landscape/outlook.wgsl"

const MOST_SUN = 2.0;

fn pack_surface(albedo: vec3f, sun: f32) -> vec4f {
    return vec4f(sqrt(albedo), sun / MOST_SUN);
}

fn lit_surface(albedo: vec3f, normal: vec3f) -> vec4f {
    let sky = 0.7 + 0.3 * normal.y;
    return pack_surface(albedo * sky, max(dot(normal, outlook.to_light), 0.0) / sky);
}
