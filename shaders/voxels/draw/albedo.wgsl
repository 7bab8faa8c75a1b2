// A surface's texture, filtered for the pixel that sees it.

#import "lighting/display.wgsl"
#import "voxels/draw/surface.wgsl"
#import "voxels/outlook.wgsl"
#import "voxels/traits.wgsl"

var block_textures: texture_2d_array<f32>;
var block_sampler: sampler;

const TEXELS = 16.0;

// Linear colour, and the texture's alpha. `slant` is the cosine between the ray and the normal.
fn albedo_of(surface: Surface, traits: Traits, slant: f32) -> vec4f {
    // A pixel covers a longer strip of a slanted face. The mean of its two sides is sharp and
    // hardly flickers.
    let footprint = TEXELS * outlook.pixel_size * surface.depth * inverseSqrt(max(slant, 0.04));
    // Magnified texels stay squares, and only their edges blend, over one pixel (thesis 5.3.1).
    let texel = surface.uv * TEXELS;
    let edge = round(texel);
    let crisp =
        edge + clamp((texel - edge) / clamp(footprint, 1.0 / 16.0, 1.0), vec2f(-0.5), vec2f(0.5));
    // The float's exponent is the level. Blending two would cost twice the texels, and hardly show.
    let level = f32((bitcast<i32>(footprint) >> 23u) - 127);
    let layer = layer_for(traits.paints, surface.facing);
    let sampled = textureSampleLevel(block_textures, block_sampler, crisp / TEXELS, layer, level);
    let color = select(sampled, unpack4x8unorm(traits.paints), traits.paints >> 24u != 0u);
    return vec4f(from_display(color.rgb), color.a);
}
