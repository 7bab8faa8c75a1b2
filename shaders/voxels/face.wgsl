// Where a quad is in a frame.

#import "voxels/look.wgsl"
#import "voxels/outlook.wgsl"
#import "voxels/quad.wgsl"

// A liquid's surface lies this far under the top of its cell.
const FREEBOARD = 0.12;
const POST_INSET = 1.0 / 16.0;
const HASH_INSET = 0.25;

// A parallelogram.
struct Face {
    origin: vec3f,
    along: vec3f,
    across: vec3f,
    normal: vec3f,
}

// The coarse volume wraps, and the eye's chunk is in the middle of what it holds.
fn least_block_of(quad: Quad) -> vec3i {
    const SPAN = COARSE_ACROSS * WIDTH;
    let column = quad.low.xz - outlook.coarse_slot * WIDTH;
    let near = column + select(vec2i(0), vec2i(SPAN), column < vec2i(-SPAN / 2))
        - select(vec2i(0), vec2i(SPAN), column >= vec2i(SPAN / 2));
    return vec3i(near.x, quad.low.y, near.y);
}

fn face_of(quad: Quad) -> Face {
    let axes = axes_of(quad.facing);
    let size = vec3f(quad.size << vec3u(quad.level));
    let normal = normal_of(quad.facing);
    let is_side = axes.outward.y == 0;
    let inset = f32(quad.look == LOOK_LIQUID && normal.y > 0.0) * FREEBOARD
        + f32(quad.look == LOOK_POST && is_side) * POST_INSET
        + f32(quad.look == LOOK_HASH) * HASH_INSET;
    // The two sides of an X swing round to the diagonals.
    let swing = f32(quad.look == LOOK_CROSS) * f32(axes.outward.x);
    let counter_swing = f32(quad.look == LOOK_CROSS) * f32(axes.outward.z);
    return Face(
        vec3f(least_block_of(quad)) + max(normal, vec3f(0.0)) * size - normal * inset
            - vec3f(0.0, 0.0, counter_swing),
        vec3f(axes.along) * size + vec3f(-swing, 0.0, counter_swing),
        vec3f(axes.across) * size,
        normal,
    );
}
