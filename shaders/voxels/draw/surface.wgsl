// What the G-buffer keeps of a pixel, in two words. Textures and light are looked up afterwards,
// once for each pixel, however many triangles have touched it.
//
//   x: bits 0-15 as in a quad's second word: the block, the facing and the level
//           16-31 the place within the block's face, eight bits for each axis
//   y: the depth in blocks, as a float; 0 for the sky

struct Surface {
    block: u32,
    facing: u32,
    level: u32,
    uv: vec2f,
    depth: f32,
}

fn kind_of(block: u32, facing: u32, level: u32) -> u32 {
    return block | (facing << 12u) | (level << 15u);
}

fn pack_surface(kind: u32, uv: vec2f, depth: f32) -> vec2u {
    let place = vec2u(vec2i(uv * 256.0) & vec2i(255));
    return vec2u(kind | (place.x << 16u) | (place.y << 24u), bitcast<u32>(depth));
}

fn unpack_surface(words: vec2u) -> Surface {
    return Surface(
        words.x & 0xfffu,
        extractBits(words.x, 12u, 3u),
        extractBits(words.x, 15u, 1u),
        (vec2f(vec2i(vec2u(words.x >> 16u, words.x >> 24u) & vec2u(255u))) + 0.5) / 256.0,
        bitcast<f32>(words.y),
    );
}

// The layer of a block's paints that a facing shows.
fn layer_for(paints: u32, facing: u32) -> u32 {
    return extractBits(paints, select(0u, 8u * (facing - 1u), facing / 2u == 1u), 8u);
}
