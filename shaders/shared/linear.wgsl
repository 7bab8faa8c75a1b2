// Arrays that are kept in R32Uint textures, row after row. Mesa's software adapter loads a texel
// six times faster than a word of a storage buffer, and to a real GPU they are much the same.

#import "host/world"

fn texel_at(index: u32) -> vec2u {
    return vec2u(index % LINEAR_WIDTH, index / LINEAR_WIDTH);
}
