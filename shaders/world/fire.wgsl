// Fire, and every other reaction that comes of contact or of time.
//
// Each invocation owns two neighbouring tiles, so it can change both without a race. The pairing
// turns and shifts from tick to tick, and brings each tile to each of its four sides in four ticks.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/rain.wgsl"
#import "world/tiles.wgsl"

var<storage, read> reacting_blocks: BlockList;
var reactions: texture_storage_2d<r32uint, read>;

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
    let chance = select(0.0, f32(terms & CERTAIN) / CERTAIN, (terms & required) == required);
    return select(before, vec2u(entry & 0xffu, (entry >> 8u) & 0xffu), happens(chance));
}

// What a block does to the one beside it without a reaction: it throws flames, or blows it apart.
fn radiate(source: Layer, cell: ptr<function, Cell>) {
    let id = id_of(source);
    let power = select(0u, level_of(source), materials[id].blast > 0u);
    if power > 1u && cell.block != id && !has_tag(cell.block, TAG_TOUGH) {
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
fn finish(position: vec2i, before: Tile, cell: Cell) {
    let dry = meet(cell.block, cell.wall, WITH_WALLS);
    let rain = select(0.0, clock.rain, is_open_wall(wall_of(before)) | has_tag(dry.x, TAG_DAMP));
    let luck = chance_at(position, tick_salt(SALT_QUENCHING));
    let met = vec2u(
        in_rain(dry.x, id_of(before), rain, luck),
        in_rain(dry.y, id_of(wall_of(before)), rain, luck),
    );
    var block = select(met.x, materials[met.x].decays_into, happens(materials[met.x].decay_chance));
    let wall = select(met.y, materials[met.y].decays_into, happens(materials[met.y].decay_chance));
    if block == AIR && happens(materials[met.y].emit_chance) {
        block = materials[met.y].emits;
    }
    var fresh = new_block(block, position, random_bits());
    fresh = select(fresh, with_level(fresh, cell.power), cell.power > 0u && block == cell.block);
    let keeps_wall = wall == id_of(wall_of(before));
    change_tile(position, before, make_tile(
        select(fresh, block_of(before), block == id_of(before)),
        select(converted_wall(wall_of(before), wall), wall_of(before), keeps_wall),
    ));
}

// Nothing catches fire behind water.
fn unless_quenched(wall: u32, before: Tile) -> u32 {
    let is_quenched = has_tag(wall, TAG_BURNING) && has_tag(before, TAG_WET);
    return select(wall, id_of(wall_of(before)), is_quenched);
}

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn fire(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let is_upright = (clock.tick & 1u) == 1u;
    let in_block = vec2i(i32(local.x * 2u + ((clock.tick >> 1u) & 1u)), i32(local.y));
    let origin = reacting_blocks.origins[group.x];
    let first_position = origin + select(in_block, in_block.yx, is_upright);
    let second_position = first_position + select(vec2i(1, 0), vec2i(0, 1), is_upright);
    let before = vec2u(load_tile(first_position), load_tile(second_position));
    seed_random(hash_at(first_position, tick_salt(SALT_REACTIONS)));

    let blocks = meet(id_of(before.x), id_of(before.y), 0u);
    let walls = meet(id_of(wall_of(before.x)), id_of(wall_of(before.y)), WITH_WALLS);
    var first = Cell(blocks.x, unless_quenched(walls.x, before.x), 0u);
    var second = Cell(blocks.y, unless_quenched(walls.y, before.y), 0u);
    radiate(block_of(before.y), &first);
    radiate(block_of(before.x), &second);
    finish(first_position, before.x, first);
    finish(second_position, before.y, second);
    if is_restless {
        stir(first_position);
    }
}
