// What keeps the daylight from a plant.

#import "world/tile.wgsl"

// Light gets round a roof that is higher than this.
const SKY_HEIGHT = 100;

// Glass and ice let the light through, and seedlings come up through litter, ash and deadfall.
fn is_roof(block: Layer) -> bool {
    let is_opaque = materials[id_of(block)].extinction.g > 0.04 || has_trait(block, IS_SOIL);
    let is_ash = has_tag(block, TAG_BURNT) && materials[id_of(block)].motion == POWDER;
    let is_remains = is_ash || has_tag(block, TAG_LITTER) || has_trait(block, IS_LOOSE);
    return is_opaque && is_firm(block) && !is_remains;
}
