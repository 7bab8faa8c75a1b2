// A tile is two layers of 16 bits: the block below, the wall above. A layer is a material's id
// and, above it, a variant.

#import "host/world"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

var<uniform> materials: array<MaterialRow, MAX_MATERIALS>;

alias Tile = u32;
alias Layer = u32;

const AIR = 0u;

// The variant of a moving block: the side that it tries first, and how fast it falls, from 0 to 3.
const LEANS_RIGHT = 1u << 8u;
const SPEED_SHIFT = 9u;
const TOP_SPEED = 3u;
// A liquid in flight. Its speed then counts down its arc.
const THROWN = 1u << 11u;
// The variant of a solid: whether it borders on open space, and whether a plant draws it.
const ON_EDGE = 1u << 11u;
const OF_PLANT = 1u << 8u;
// Only for the eye: solid soil that is wet, and a plant's wall that has snow on it. A powder that
// is wet is `ON_EDGE`.
const IS_DAMP = 1u << 10u;
const IS_SNOWED = OF_PLANT | (1u << 9u);
// The top four bits: the shade of a solid or a powder, or how tired of sliding a fluid is.
const LEVEL_SHIFT = 12u;
const TOP_LEVEL = 15u;

fn block_of(tile: Tile) -> Layer {
    return tile & 0xffffu;
}

fn wall_of(tile: Tile) -> Layer {
    return tile >> 16u;
}

fn make_tile(block: Layer, wall: Layer) -> Tile {
    return block | (wall << 16u);
}

fn id_of(layer: Layer) -> u32 {
    return layer & 0xffu;
}

fn level_of(layer: Layer) -> u32 {
    return (layer >> LEVEL_SHIFT) & TOP_LEVEL;
}

fn with_level(layer: Layer, level: u32) -> Layer {
    return (layer & ~(TOP_LEVEL << LEVEL_SHIFT)) | (level << LEVEL_SHIFT);
}

fn has_tag(layer: Layer, tag: u32) -> bool {
    return (materials[id_of(layer)].tags & tag) != 0u;
}

// Whether it is a solid or a powder.
fn is_firm(layer: Layer) -> bool {
    return materials[id_of(layer)].resistance == IMPASSABLE;
}

fn has_trait(layer: Layer, wanted: u32) -> bool {
    return (materials[id_of(layer)].traits & wanted) != 0u;
}

// Anything but air, gas and litter.
fn takes_room(block: Layer) -> bool {
    return materials[id_of(block)].resistance > materials[AIR].resistance
        && !has_tag(block, TAG_LITTER);
}

// Whether it falls at top speed, or a blast has thrown it.
fn is_flying(block: Layer) -> bool {
    let speed = (block >> SPEED_SHIFT) & TOP_SPEED;
    return materials[id_of(block)].motion != SOLID && speed == TOP_SPEED;
}

// A tree comes down through the limbs of one that fell before it, and through flying rubble.
fn stops_a_fall(block: Layer) -> bool {
    return takes_room(block) && !has_trait(block, IS_LOOSE) && !is_flying(block);
}

// Whether a wall leaves the sky open, plants aside.
fn is_open_wall(wall: Layer) -> bool {
    return id_of(wall) == AIR || (wall & OF_PLANT) != 0u;
}

// The shade that a solid takes at `position`. Saves store shades relative to it, as zeros.
fn shade_at(position: vec2i) -> u32 {
    return hash_at(position, SALT_SHADE) & TOP_LEVEL;
}

// A fresh layer of the material `id`.
fn new_layer(id: u32, position: vec2i) -> Layer {
    let motion = materials[id].motion;
    if id == AIR || motion == LIQUID || motion == GAS {
        return id;
    }
    let blast = materials[id].blast;
    return with_level(id, select(shade_at(position), blast, blast > 0u));
}

// A fresh block that leans to a random side.
fn new_block(id: u32, position: vec2i, random_bits: u32) -> Layer {
    let lean = select(random_bits & LEANS_RIGHT, 0u, materials[id].motion == SOLID);
    return new_layer(id, position) | lean;
}

// A wall turned into the material `id`. It keeps its shade, and stays its plant's.
fn converted_wall(wall: Layer, id: u32) -> Layer {
    return select(AIR, (wall & 0xff00u) | id, is_firm(id));
}

// The tiles within two steps, which decide what is an edge and what slow changes see.
const NEIGHBOURS = 12;
fn neighbour(index: i32) -> vec2i {
    let turn = index & 3;
    let side = vec2i(select(0, 1 - turn, (turn & 1) == 0), select(0, 2 - turn, (turn & 1) == 1));
    return select(side * (1 + (index >> 2u)), side + vec2i(-side.y, side.x), index >= 8);
}

fn with_edge(layer: Layer, is_edge: bool) -> Layer {
    let id = id_of(layer);
    let is_solid = id != AIR && materials[id].motion == SOLID && (layer & OF_PLANT) == 0u;
    return select(layer, (layer & ~ON_EDGE) | select(0u, ON_EDGE, is_edge), is_solid);
}
