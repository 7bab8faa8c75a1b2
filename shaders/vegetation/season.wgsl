// How far the year lets a clump come into leaf.

#import "vegetation/branch.wgsl"
#import "world/tile.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;

// Deciduous clumps thin out in late autumn and return in spring, each in its own time.
fn leafiness(branch: Branch) -> f32 {
    let season = fract(clock.season + 0.1 * (shade_of(branch) - 0.4));
    let is_deciduous = has_tag(species[species_of(branch)].paints[paint_of(branch)], TAG_DECIDUOUS);
    let in_leaf = smoothstep(0.0, 0.1, season) * (1.0 - smoothstep(0.68, 0.78, season));
    return select(1.0, in_leaf, is_deciduous);
}
