// Reads a rod's scars for wounds that go right across it.

#import "vegetation/cover.wgsl"
#import "vegetation/life.wgsl"

// A word holds two rows of four patches. Two neighbouring rows count together, for a slanted cut.
fn is_crossed(words: array<u32, 8>, bits: u32, across: u32) -> bool {
    let wanted = 0x1111u >> (4u * (4u - across));
    var rows = words;
    var previous = 0u;
    var found = false;
    let marks = rows[0] | rows[1] | rows[2] | rows[3] | rows[4] | rows[5] | rows[6] | rows[7];
    for (var row = 0u; row < 16u && marks != 0u; row++) {
        let marked = (rows[row / 2u] >> (16u * (row & 1u))) & (bits * 0x1111u);
        let patches = (marked | (marked >> 1u) | (marked >> 2u) | (marked >> 3u)) & wanted;
        found |= (patches | previous) == wanted;
        previous = patches;
    }
    return found;
}

struct Wounds {
    is_cut: bool,
    // Burnt or blighted right across.
    is_ruined: bool,
}

fn wounds_of(branch: Branch, vitals: Vitals, words: array<u32, 8>) -> Wounds {
    let across = u32(clamp(round(sizes_of(branch).x * reach_of(vitals)), 1.0, 4.0));
    let is_rod = kind_of(branch) == ROD;
    return Wounds(
        is_rod && is_crossed(words, GONE, across),
        is_rod && is_crossed(words, (1u << BURNT) | (1u << BLIGHTED), across),
    );
}

// Fire is a matter of tiles, so a burning patch that is hidden would never go out, and would light
// the forest again when it next showed. This puts out one word of scars, hidden or not. Wood is
// left charred, and a row of leaves in which any has burnt is gone.
fn burnt_out(word: u32, is_clump: bool) -> u32 {
    const EACH_PATCH = 0x11111111u;
    let caught = (word >> BURNING) & EACH_PATCH;
    return word | select(caught << BURNT, EACH_PATCH * GONE, is_clump && caught != 0u);
}
