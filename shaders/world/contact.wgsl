// Fire, and every other reaction that comes of contact or of time.
//
// The importer says whether the graph `HAS_STATES`, and so has nodes for heat and for blasts.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/pairs.wgsl"
#import "world/rain.wgsl"
#import "world/tiles.wgsl"

var<storage, read> reacting_blocks: BlockList;
var reactions: texture_storage_2d<r32uint, read>;

// A charge that has gone off lasts this many times longer while it waits for its blast.
const PATIENCE = 1000.0;

// The materials of one tile.
struct Cell {
    block: u32,
    wall: u32,
    // Of a blast that has just reached it.
    power: u32,
}

// Whether something could have happened, in which case the block must stay awake.
var<private> is_restless: bool;

fn happens(chance: f32) -> bool {
    is_restless |= chance > 0.0;
    return random() < chance;
}

// What two materials are after they have met.
fn meet(first: u32, second: u32, required: u32) -> vec2u {
    let before = vec2u(first, second);
    let entry = textureLoad(reactions, before.yx).x;
    let terms = entry >> 16u;
    let applies = (terms & (required | select(0u, WITHOUT_HEAT, HAS_STATES))) == required;
    let chance = select(0.0, f32(terms & CERTAIN) / CERTAIN, applies);
    return select(before, vec2u(entry & 0xffu, (entry >> 8u) & 0xffu), happens(chance));
}

// What a block does to the one beside it without a reaction: it throws flames, or blows it apart.
fn radiate(source: Layer, cell: ptr<function, Cell>) {
    let id = id_of(source);
    let power = select(0u, level_of(source), materials[id].blast > 0u);
    if !HAS_STATES && power > 1u && cell.block != id && !has_tag(cell.block, TAG_TOUGH) {
        // An uneven loss of power makes the crater rounder than the pairing alone would.
        *cell = Cell(id, cell.wall, max(power - 1u - (random_bits() & 1u), 1u));
        is_restless = true;
    } else if cell.block == AIR && happens(materials[id].emit_chance) {
        cell.block = materials[id].emits;
    }
}

// Drops fall only near the view, and are too few to hit each spark, so rain also acts on all that
// is outdoors.
fn in_rain(id: u32, before: u32, rain: f32, luck: f32) -> u32 {
    let is_alight = has_tag(before, TAG_HOT);
    let chance = rain * select(DAMPED_BY_RAIN, QUENCHED_BY_RAIN, is_alight);
    let is_stopped = has_tag(id, TAG_BURNING) & (luck < chance);
    return select(id, select(before, materials[id].decays_into, is_alight), is_stopped);
}

// What happens within one tile, and then the tile that results.
fn finish(position: vec2i, before: Tile, cell: Cell) -> Tile {
    let dry = meet(cell.block, cell.wall, WITH_WALLS);
    let rain = select(0.0, clock.rain, is_open_wall(wall_of(before)) | has_tag(dry.x, TAG_DAMP));
    let luck = chance_at(position, tick_salt(SALT_QUENCHING));
    let met = vec2u(
        in_rain(dry.x, id_of(before), rain, luck),
        in_rain(dry.y, id_of(wall_of(before)), rain, luck),
    );
    let patience = select(1.0, PATIENCE, HAS_STATES && materials[met.x].blast > 0u);
    let decays = happens(materials[met.x].decay_chance / patience);
    var block = select(met.x, materials[met.x].decays_into, decays);
    let wall = select(met.y, materials[met.y].decays_into, happens(materials[met.y].decay_chance));
    if block == AIR && happens(materials[met.y].emit_chance) {
        block = materials[met.y].emits;
    }
    var fresh = new_block(block, position, random_bits());
    fresh = select(fresh, with_level(fresh, cell.power), cell.power > 0u && block == cell.block);
    let keeps_wall = wall == id_of(wall_of(before));
    let after = make_tile(
        select(fresh, block_of(before), block == id_of(before)),
        select(converted_wall(wall_of(before), wall), wall_of(before), keeps_wall),
    );
    change_tile(position, before, after);
    return after;
}

// Nothing catches fire behind water.
fn unless_quenched(wall: u32, before: Tile) -> u32 {
    let is_quenched = has_tag(wall, TAG_BURNING) && has_tag(before, TAG_WET);
    return select(wall, id_of(wall_of(before)), is_quenched);
}

// The two tiles of a pair.
struct Meeting {
    before: vec2u,
    after: vec2u,
}

// Changes the pair's tiles.
fn react(pair: Pair) -> Meeting {
    let before = vec2u(load_tile(pair.first), load_tile(pair.second));
    seed_random(hash_at(pair.first, tick_salt(SALT_REACTIONS)));
    let blocks = meet(id_of(before.x), id_of(before.y), 0u);
    let walls = meet(id_of(wall_of(before.x)), id_of(wall_of(before.y)), WITH_WALLS);
    var first = Cell(blocks.x, unless_quenched(walls.x, before.x), 0u);
    var second = Cell(blocks.y, unless_quenched(walls.y, before.y), 0u);
    radiate(block_of(before.y), &first);
    radiate(block_of(before.x), &second);
    let after = vec2u(finish(pair.first, before.x, first), finish(pair.second, before.y, second));
    if is_restless {
        stir(pair.first);
    }
    return Meeting(before, after);
}
