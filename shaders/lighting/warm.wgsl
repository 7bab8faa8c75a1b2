// Blocks glow by the heat that they hold.

var states: texture_2d<u32>;

fn state_at(texel: vec2i) -> u32 {
    return textureLoad(states, texel, 0).x;
}
