// Loose solids, such as fallen timber, move as whole pieces: all the tiles that touch, corners
// counting. Each tile of a piece at rest keeps a note of what lay round it then. When that no
// longer fits, the piece has been cut, undermined or flooded, and may move.

#import "world/tiles.wgsl"

// Two bits of the variant. A tile that is new, or has just moved, has no note.
const NOTE_SHIFT = 8u;
const NOTE_BITS = 3u << NOTE_SHIFT;

// A ticket is the dispatch that moves a piece, and then a lot with one of its texels below it.
const TEXEL_BITS = 0xffffffu;

fn is_loose(block: Layer) -> bool {
    return has_trait(block, IS_LOOSE);
}

// What is not loaded holds a piece like rock.
fn holds_up(position: vec2i) -> bool {
    let block = load_tile(position);
    return !is_loaded(position) || (is_firm(block) && takes_room(block));
}

// The density of the liquid on a tile, or 0. Spray lifts nothing.
fn liquid_at(position: vec2i) -> f32 {
    let block = load_tile(position);
    let is_liquid = materials[id_of(block)].motion == LIQUID && takes_room(block);
    return select(0.0, materials[id_of(block)].density, is_liquid && is_loaded(position));
}

// From 1 to 3, and another whenever one neighbour changes between empty, liquid and firm.
fn note_for(position: vec2i) -> u32 {
    var sum = 0u;
    for (var side = 0; side < 4; side++) {
        let beside = position + neighbour(side);
        sum += select(u32(liquid_at(beside) > 0.0), 2u, holds_up(beside));
    }
    return (1u + sum % 3u) << NOTE_SHIFT;
}
