// The light that a block gives because it is hot. The importer supplies `state_at(texel)`.

#import "world/heat/thermal.wgsl"

// Over so many degrees a glow passes from dull red through orange and yellow to white.
const GLOW_RANGE = 2200.0;

// The colour of its surface; `a` is how far that outshines the block's own colour.
fn incandescence(id: u32, texel: vec2i) -> vec4f {
    // Latent heat counts as warmth here, which saves several loads for each tile of a picture.
    let ember = i32(materials[id].ember);
    let kelvin = (ember & 0xffff) + ((heat_of(state_at(texel)) * (ember >> 16u)) >> 10u);
    let ardour = saturate((f32(kelvin) - f32(DEGREES_BELOW_ZERO) - DULLEST_GLOW) / GLOW_RANGE);
    let squared = ardour * ardour;
    let color = vec3f(0.25 + 3.2 * ardour, 0.01 + 1.5 * squared, 0.8 * squared * squared);
    return saturate(vec4f(color, 6.0 * ardour));
}
