// For nodes in which each invocation owns two neighbouring tiles, so that it can change both
// without a race. The pairing turns and shifts from tick to tick, and brings each tile to each of
// its four sides in four ticks.

#import "world/space.wgsl"

struct Pair {
    first: vec2i,
    // To the right of the first, or above it.
    second: vec2i,
}

// `local` is the invocation's place in a workgroup of `BLOCK / 2` by `BLOCK`.
fn pair_in(block: vec2i, local: vec3u) -> Pair {
    let is_upright = (clock.tick & 1u) == 1u;
    let in_block = vec2i(i32(local.x * 2u + ((clock.tick >> 1u) & 1u)), i32(local.y));
    let first = block + select(in_block, in_block.yx, is_upright);
    return Pair(first, first + select(vec2i(1, 0), vec2i(0, 1), is_upright));
}
