// Four small waves that cross each other on any liquid.

#import "voxels/outlook.wgsl"

// In turns for each block. They repeat within 256 blocks, and within the clock's period.
const RIPPLES_EAST = vec4f(37.0, -23.0, 71.0, -113.0) / 256.0;
const RIPPLES_SOUTH = vec4f(19.0, 47.0, -59.0, -83.0) / 256.0;
const RIPPLES_PER_SECOND = vec4f(0.25, 0.3125, 0.40625, 0.53125);

// The slope of each, from -1 to 1. Two parabolas stand in for a sine.
fn ripples_at(position: vec3f) -> vec4f {
    let world = position.xz + vec2f(world_origin() & vec2i(255));
    let turns = fract(
        RIPPLES_EAST * world.x + RIPPLES_SOUTH * world.y - RIPPLES_PER_SECOND * outlook.seconds,
    ) - 0.5;
    return turns * (8.0 - 16.0 * abs(turns));
}
