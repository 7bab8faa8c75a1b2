// Reads a branch's scars for wounds that go right across a rod, or that have taken a clump's bud.

#import "vegetation/cover.wgsl"
#import "vegetation/life.wgsl"

const ROD_ROWS = 16u;
const EACH_PATCH = 0x11111111u;

// The lowest row that is crossed, or `ROD_ROWS`. A word holds two rows of four patches. Two
// neighbouring rows count together, for a slanted cut.
fn crossed_row(words: array<u32, 8>, bits: u32, across: u32) -> u32 {
    let wanted = 0x1111u >> (4u * (4u - across));
    var rows = words;
    var previous = 0u;
    var found = ROD_ROWS;
    let marks = rows[0] | rows[1] | rows[2] | rows[3] | rows[4] | rows[5] | rows[6] | rows[7];
    for (var row = 0u; row < found && marks != 0u; row++) {
        let marked = (rows[row / 2u] >> (16u * (row & 1u))) & (bits * 0x1111u);
        let patches = (marked | (marked >> 1u) | (marked >> 2u) | (marked >> 3u)) & wanted;
        found = select(found, row, (patches | previous) == wanted);
        previous = patches;
    }
    return found;
}

// A clump has a word for each row of eight patches. Its bud lies between the middle ones.
fn is_bud_lost(row_below: u32, row_above: u32) -> bool {
    return (((row_below >> 12u) | (row_above >> 16u)) & (GONE | (1u << BURNING))) != 0u;
}

struct Wounds {
    is_cut: bool,
    cut_row: u32,
    // A rod that is burnt or blighted right across.
    is_ruined: bool,
}

fn wounds_of(branch: Branch, vitals: Vitals, words: array<u32, 8>) -> Wounds {
    let across = u32(clamp(round(sizes_of(branch).x * reach_of(vitals)), 1.0, 4.0));
    let is_rod = kind_of(branch) == ROD;
    let cut_row = crossed_row(words, GONE, across);
    let ruined_row = crossed_row(words, (1u << BURNT) | (1u << BLIGHTED), across);
    return Wounds(is_rod && cut_row < ROD_ROWS, cut_row, is_rod && ruined_row < ROD_ROWS);
}

// Fire is a matter of tiles, so a burning patch that is hidden would never go out, and would light
// the forest again when it next showed. This puts out one word of scars, hidden or not. Wood is
// left charred, and a row of leaves in which any has burnt is gone.
fn burnt_out(word: u32, is_clump: bool) -> u32 {
    let caught = (word >> BURNING) & EACH_PATCH;
    return word | select(caught << BURNT, EACH_PATCH * GONE, is_clump && caught != 0u);
}
