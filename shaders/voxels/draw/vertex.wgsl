// A corner of a quad, from its index alone.

#import "voxels/face.wgsl"
#import "voxels/pool.wgsl"

// How far leaves and plants sway, and how high waves are. The nodes `wind` and `waves` set them.
var<uniform> stirring: vec4f;

const TAU = 6.2831853;

struct Corner {
    position: vec3f,
    // In blocks, from the quad's upper left.
    uv: vec2f,
    // Away from the quad's middle, one block along each of its sides.
    outward: vec3f,
    quad: Quad,
}

// A travelling wave that is straight within each chunk. So a large quad bends just as the small
// ones along its edge do, and no crack opens between them.
fn straight_wave(blocks: f32, turns_per_chunk: f32, turns_per_second: f32) -> f32 {
    let chunks = blocks / WIDTH;
    let turns =
        (floor(chunks) + vec2f(0.0, 1.0)) * turns_per_chunk - outlook.seconds * turns_per_second;
    let ends = sin(TAU * fract(turns));
    return mix(ends.x, ends.y, fract(chunks));
}

fn displacement(quad: Quad, position: vec3f, is_upper: bool) -> vec3f {
    let world = position.xz + vec2f(world_origin() & vec2i(255));
    let waves = vec2f(
        straight_wave(world.x, 5.0 / 16.0, 0.375),
        straight_wave(world.y, 7.0 / 16.0, 0.28125),
    );
    let sways = f32(quad.look == LOOK_LEAVES) * 0.5 + f32(is_plant(quad.look) && is_upper);
    let heaves = f32(quad.look == LOOK_LIQUID && quad.facing == 2u);
    let gust = vec3f(0.4 + 0.4 * waves.x + 0.2 * waves.y, 0.0, 0.5 * waves.y);
    return sways * stirring.x * gust
        + vec3f(0.0, heaves * stirring.y * 0.5 * (waves.x + waves.y), 0.0);
}

fn corner_at(index: u32) -> Corner {
    let quad = load_quad(index / 4u);
    let face = face_of(quad);
    let axes = axes_of(quad.facing);
    let ends = vec2f(vec2u(index, index >> 1u) & vec2u(1u));
    let position = face.origin + ends.x * face.along + ends.y * face.across;
    let size = vec2f(dot(face.along, vec3f(axes.along)), dot(face.across, vec3f(axes.across)));
    return Corner(
        position + displacement(quad, position, ends.y == 1.0),
        // A little inside, so that no edge wraps round to the texture's other side.
        vec2f(ends.x, 1.0 - ends.y) * (size - 0.002) + 0.001,
        (2.0 * ends.x - 1.0) * vec3f(axes.along) + (2.0 * ends.y - 1.0) * vec3f(axes.across),
        quad,
    );
}
