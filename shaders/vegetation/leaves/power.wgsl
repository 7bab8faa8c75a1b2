// The leaf automaton's state is a power for each tile: 0 for no leaf, and up to 127. A word holds
// four tiles of a row, a byte each, so the functions here work on sixteen tiles at once.

#import "world/space.wgsl"

alias Powers = vec4u;

const TILES_IN_WORD = 4;
// An invocation takes four words, one above the other, and a workgroup this many blocks.
const BLOCKS_IN_GROUP = 4u;
const TOP_POWER = 127u;
const ONES = 0x01010101u;
const HIGH_BITS = 0x80808080u;
// A clump that is new, has moved faster than leaves spread, or reaches out of the loaded world is
// drawn whole. That goes on for this many ticks, in which its leaves spread to its edge.
const CATCHING_UP = 32u;

fn word_texel(position: vec2i) -> vec2i {
    return texel_of(position) >> vec2u(2u, 0u);
}

fn word_index(position: vec2i) -> u32 {
    let texel = word_texel(position);
    return u32(texel.y * ((clock.wrap + 1) / TILES_IN_WORD) + texel.x);
}

fn shift_in_word(position: vec2i) -> u32 {
    return 8u * u32(position.x & (TILES_IN_WORD - 1));
}

// 1 in each byte in which `first` is at least `second`. No byte borrows from the next.
fn at_least(first: Powers, second: Powers) -> Powers {
    return (((first | Powers(HIGH_BITS)) - second) >> Powers(7u)) & Powers(ONES);
}

fn has_leaf(powers: Powers) -> Powers {
    return at_least(powers, Powers(ONES));
}

// Keeps the bytes in which `flags` has a 1.
fn only(powers: Powers, flags: Powers) -> Powers {
    return powers & (flags * TOP_POWER);
}

fn stronger(first: Powers, second: Powers) -> Powers {
    return second ^ only(first ^ second, at_least(first, second));
}
