// What the content says about each kind of block.

#import "voxels/cell.wgsl"

var block_traits: texture_2d<u32>;

struct Traits {
    // As the light of a cell is packed.
    glow: u32,
    dimming: u32,
    look: u32,
    motion: u32,
    // The layers of its side, top and bottom, a byte each. A plain block has its colour here, and
    // alone has a fourth byte.
    paints: u32,
}

fn traits_of(block: u32) -> Traits {
    let words = textureLoad(block_traits, vec2u(block, 0u), 0).xy;
    return Traits(
        extractBits(words.x, 0u, 12u) << 16u,
        extractBits(words.x, 12u, 4u),
        extractBits(words.x, 16u, 4u),
        extractBits(words.x, 20u, 2u),
        words.y,
    );
}
