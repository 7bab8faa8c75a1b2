// What the scene is made of.
#import "host/solids"
#import "noise.wgsl"

// The shapes. Each has `MESH_VERTICES` vertices, `MAX_SOLIDS` instances and one indirect draw.
const COLUMN = 0u;
const PINE = 1u;
const BALL = 2u;
const RING = 3u;

// The layers of `materials`.
const ROCK = 0u;
const GRASS = 1u;
const SAND = 2u;
const NEEDLES = 3u;
const MARBLE = 4u;
const GOLD = 5u;

struct Vertex {
    position: vec3f,
    u: f32,
    // Zero for a shape with flat faces.
    normal: vec3f,
    v: f32,
}

struct Solid {
    position: vec3f,
    scale: f32,
    tint: vec3f,
    material: u32,
}

// How many quads a shape has round its axis, and along its outline.
fn mesh_size(shape: u32) -> vec2u {
    return array(vec2u(6, 3), vec2u(7, 6), vec2u(40, 20), vec2u(56, 16))[shape];
}

fn hill(at: vec2f, centre: vec2f, radius: f32, height: f32) -> f32 {
    let offset = (at - centre) / radius;
    return height * exp(-dot(offset, offset));
}

// The land's height above the sea.
fn land(at: vec2f) -> f32 {
    let near = hill(at, vec2f(-11, -8), 13.0, 18.0) + hill(at, vec2f(4, 6), 23.0, 5.2)
        + hill(at, vec2f(21, -5), 9.0, 6.5) + hill(at, vec2f(-20, 22), 5.0, 4.5);
    let far = hill(at, vec2f(58, -120), 24.0, 17.0) + hill(at, vec2f(-88, -92), 20.0, 13.0);
    return (near + far) * (0.45 + 1.1 * fractal(at / 160.0, vec2i(16))) - 2.0;
}
