// The top four bits of a draft give its solids a shade. With zero, they take that of their place.

#import "world/generate/draft.wgsl"
#import "world/tile.wgsl"

const DRAFT_SHADE_SHIFT = 28u;

// `lightness` is from 0 to 1.
fn draft_shade(lightness: f32) -> u32 {
    return 1u + u32(saturate(lightness) * (f32(TOP_LEVEL) - 0.5));
}

fn shaded_as(layer: Layer, draft: Draft) -> Layer {
    let id = id_of(layer);
    let shade = draft >> DRAFT_SHADE_SHIFT;
    // Any other block keeps something else in its level.
    let has_shades = id != AIR && materials[id].motion == SOLID && materials[id].blast == 0u;
    return select(layer, with_level(layer, shade), has_shades && shade != 0u);
}
