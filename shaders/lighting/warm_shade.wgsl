// Shades the tiles, in relief and with the glow of those that are hot.

#import "lighting/shade_tiles.wgsl"
#import "lighting/warm.wgsl"

var relief: texture_2d<f32>;

fn relief_from(texel: vec2i) -> mat4x4f {
    return corners_of(relief, texel);
}
