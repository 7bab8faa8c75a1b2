// Shades the tiles for graphs whose blocks have no states.

#import "lighting/shade_tiles.wgsl"

fn state_at(texel: vec2i) -> u32 {
    return 0u;
}

fn relief_from(texel: vec2i) -> mat4x4f {
    return mat4x4f();
}
