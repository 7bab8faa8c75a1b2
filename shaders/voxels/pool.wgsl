// The pool of quads, for the shaders that read it.

#import "voxels/quad.wgsl"

var quads: texture_2d<u32>;

fn words_of_quad(index: u32) -> vec2u {
    return vec2u(
        textureLoad(quads, pool_texel(index, 0u), 0).r,
        textureLoad(quads, pool_texel(index, 1u), 0).r,
    );
}

fn load_quad(index: u32) -> Quad {
    return unpack_quad(words_of_quad(index));
}
