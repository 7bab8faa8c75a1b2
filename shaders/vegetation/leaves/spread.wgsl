// One step of the leaf automaton (vegetation thesis 4.2.5): a leaf loses power, is gone when it has
// none, and hands what it has left to the open tiles round it.
//
// Each tile gathers from the state before the step, so there is no race. A stronger leaf also takes
// the place of a weaker one; otherwise a whole clump would run out of power in the same step.

#import "shared/salts.wgsl"
#import "vegetation/leaves/cells.wgsl"
#import "world/tile.wgsl"

struct Params {
    // The chance that a leaf loses one of its own power in a step. The thesis has 1.
    withering: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;
var foliage: texture_storage_2d<r32uint, read>;
var<storage, read> leafy_in: array<u32>;

// The words of a cell's rows, each with the ones above and below it.
struct Strip {
    below: Powers,
    level: Powers,
    above: Powers,
}

fn word_at(position: vec2i) -> u32 {
    return textureLoad(foliage, word_texel(position)).x;
}

// A block that is not listed keeps what it had, and must not feed its neighbours for ever.
fn is_listed(position: vec2i) -> u32 {
    return u32(leafy_in[block_index(position)] == clock.run);
}

fn strip_at(cell: vec2i) -> Strip {
    let up = vec2i(0, 1);
    let level = is_listed(cell)
        * Powers(word_at(cell), word_at(cell + up), word_at(cell + 2 * up), word_at(cell + 3 * up));
    let lowest = is_listed(cell - up) * word_at(cell - up);
    let highest = is_listed(cell + 4 * up) * word_at(cell + 4 * up);
    return Strip(Powers(lowest, level.xyz), level, Powers(level.yzw, highest));
}

// Each tile's neighbour on the left, where `last` is the word before; or on the right.
fn from_left(last: Powers, own: Powers) -> Powers {
    return (own << Powers(8u)) | (last >> Powers(24u));
}

fn from_right(own: Powers, next: Powers) -> Powers {
    return (own >> Powers(8u)) | (next << Powers(24u));
}

// A leaf passes a corner only by way of a side, so it does not slip through a slanted wall.
fn past_corner(corner: Powers, side: Powers, other_side: Powers) -> Powers {
    return only(corner, has_leaf(side | other_side));
}

// Leaves grow where no wall stands, and no solid.
fn is_open(position: vec2i) -> u32 {
    let tile = textureLoad(tiles, texel_of(position)).x;
    let is_solid = (id_of(tile) != AIR) & (materials[id_of(tile)].motion == SOLID);
    return u32(is_open_wall(wall_of(tile)) & !is_solid);
}

fn open_in_word(first: vec2i) -> u32 {
    return is_open(first) | (is_open(first + vec2i(1, 0)) << 8u)
        | (is_open(first + vec2i(2, 0)) << 16u) | (is_open(first + vec2i(3, 0)) << 24u);
}

fn random_bytes(cell: vec2i, salt: u32) -> Powers {
    seed_random(hash_at(cell, salt));
    return Powers(random_bits(), random_bits(), random_bits(), random_bits());
}

@compute @workgroup_size(CELL_GROUP)
fn spread(@builtin(global_invocation_id) id: vec3u) {
    let listed = cell_of(id.x);
    let cell = listed.xy;
    let west = strip_at(cell - vec2i(TILES_IN_WORD, 0));
    let own = strip_at(cell);
    let east = strip_at(cell + vec2i(TILES_IN_WORD, 0));
    let left = from_left(west.level, own.level);
    let right = from_right(own.level, east.level);
    let sides = stronger(stronger(left, right), stronger(own.below, own.above));
    let corners = stronger(
        stronger(
            past_corner(from_left(west.below, own.below), left, own.below),
            past_corner(from_right(own.below, east.below), right, own.below),
        ),
        stronger(
            past_corner(from_left(west.above, own.above), left, own.above),
            past_corner(from_right(own.above, east.above), right, own.above),
        ),
    );
    // Four neighbours would make diamonds, and eight squares. One tile in four has eight.
    let luck = random_bytes(cell, SALT_LEAF_NEIGHBOURS);
    let offered = stronger(sides, only(corners, luck & (luck >> Powers(1u)) & Powers(ONES)));

    let dice = random_bytes(cell, tick_salt(SALT_WITHERING)) & Powers(~HIGH_BITS);
    let holds = at_least(dice, Powers(ONES * u32(saturate(params.withering) * 128.0)));
    let kept = own.level - (has_leaf(own.level) & ~holds);
    let words = words_of(cell);
    let next = stronger(stronger(kept, offered - has_leaf(offered)), load_shoots(words));
    let open = Powers(
        open_in_word(cell),
        open_in_word(cell + vec2i(0, 1)),
        open_in_word(cell + vec2i(0, 2)),
        open_in_word(cell + vec2i(0, 3)),
    );
    if listed.z == 1 {
        store_shoots(words, only(next, open));
    }
}
