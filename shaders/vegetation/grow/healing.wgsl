// How a branch's scars burn out and close.

#import "vegetation/grow/shared.wgsl"
#import "world/rain.wgsl"

// One of a branch's eight words of scars has its turn to burn out once in this many ticks.
const SMOULDERS = 128u;

// A clump's patch comes back only after the next one on the straightest way to the bud.
fn leafed_again(index: u32, row: u32, column: u32) -> u32 {
    let place = vec2u(column, row);
    let inner = select(place - 1u, place + 1u, place < vec2u(4u));
    let beside = (scars[index][row] >> (4u * inner.x)) & 15u;
    let across = (scars[index][inner.y] >> (4u * column)) & 15u;
    let out = abs(vec2f(place) - 3.5);
    let is_fed = (beside == 0u && out.x >= out.y) || (across == 0u && out.y >= out.x);
    return scars[index][row] & ~select(0u, 15u << (4u * column), is_fed);
}

// Changes at most one word of scars, and returns whether it has. A stump closes from its cut
// upwards; `cut_row` is `ROD_ROWS` for any other branch.
fn heal(index: u32, branch: Branch, thrives: bool, cut_row: u32) -> bool {
    let is_clump = kind_of(branch) == CLUMP;
    let turn = clock.tick + hash(branch.rest) % (8u * SMOULDERS);
    let is_turn = turn % SMOULDERS == 0u;
    let drawn = random_bits();
    let heals = thrives && happens_in(params.healing / select(8.0, 512.0, is_clump));
    var word = select(drawn, turn / SMOULDERS, is_turn) % 8u;
    word = select(word, cut_row / 2u, heals && cut_row < ROD_ROWS);
    let before = scars[index][word];
    let goes_out = is_turn || random() < 8.0 * QUENCHED_BY_RAIN * clock.rain;
    var after = select(before, burnt_out(before, is_clump), goes_out);
    if heals && after == before && before != 0u {
        after = select(0u, leafed_again(index, word, (drawn >> 3u) % 8u), is_clump);
    }
    if after != before {
        scars[index][word] = after;
    }
    return after != before;
}

// Takes away the rows from `first` up to `end`, or with `is_gone` false brings them back.
fn set_rows_gone(index: u32, first: u32, end: u32, is_gone: bool) {
    for (var row = first; row < end; row++) {
        let bits = (0x1111u * GONE) << (16u * (row & 1u));
        scars[index][row / 2u] = (scars[index][row / 2u] & ~bits) | select(0u, bits, is_gone);
    }
}
