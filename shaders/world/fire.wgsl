// Fire, and every other reaction that comes of contact or of time.
//
// Each invocation owns two neighbouring tiles, so it can change both without a race. The pairing
// turns and shifts from tick to tick, and brings each tile to each of its four sides in four ticks.

#import "world/block_list.wgsl"
#import "world/tiles.wgsl"

var<storage, read> reacting_blocks: BlockList;
var<storage, read> reactions: array<u32>;

struct Cell {
    position: vec2i,
    block: Layer,
    wall: Layer,
}

// Whether something could have happened, in which case the block must stay awake.
var<private> is_restless: bool;

fn happens(chance: f32) -> bool {
    is_restless |= chance > 0.0;
    return random() < chance;
}

// The materials that two layers are after they have met.
fn meet(first: Layer, second: Layer, required: u32) -> vec2u {
    let before = vec2u(id_of(first), id_of(second));
    let entry = reactions[before.x * MAX_MATERIALS + before.y];
    let chance = select(0.0, f32((entry >> 16u) & CERTAIN) / CERTAIN, ((entry >> 16u) & required) == required);
    return select(before, vec2u(entry & 0xffu, (entry >> 8u) & 0xffu), happens(chance));
}

fn set_block(cell: ptr<function, Cell>, id: u32) {
    let fresh = new_block(id, cell.position, random_bits());
    cell.block = select(fresh, cell.block, id == id_of(cell.block));
}

fn set_wall(cell: ptr<function, Cell>, id: u32) {
    let is_quenched = has_tag(id, TAG_BURNING) && has_tag(cell.block, TAG_WET);
    cell.wall = select(converted_wall(cell.wall, id), cell.wall, is_quenched || id == id_of(cell.wall));
}

// What happens within one tile.
fn age(cell: ptr<function, Cell>) {
    let met = meet(cell.block, cell.wall, WITH_WALLS);
    var block = select(met.x, materials[met.x].decays_into, happens(materials[met.x].decay_chance));
    let wall = select(met.y, materials[met.y].decays_into, happens(materials[met.y].decay_chance));
    if block == AIR && happens(materials[wall].emit_chance) {
        block = materials[wall].emits;
    }
    set_block(cell, block);
    set_wall(cell, wall);
}

// What a block does to the one beside it without a reaction: it throws flames, or blows it apart.
fn radiate(source: Layer, cell: ptr<function, Cell>) {
    let id = id_of(source);
    let other = id_of(cell.block);
    let power = select(0u, level_of(source), materials[id].blast > 0u);
    if power > 1u && other != id && !has_tag(other, TAG_TOUGH) {
        // An uneven loss of power makes the crater rounder than the pairing alone would.
        cell.block = with_level(id, power - 1u - (random_bits() & 1u));
    } else if other == AIR && happens(materials[id].emit_chance) {
        set_block(cell, materials[id].emits);
    }
}

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn fire(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let is_upright = (clock.tick & 1u) == 1u;
    let in_block = vec2i(i32(local.x * 2u + ((clock.tick >> 1u) & 1u)), i32(local.y));
    let first_position = reacting_blocks.origins[group.x] + select(in_block, in_block.yx, is_upright);
    let second_position = first_position + select(vec2i(1, 0), vec2i(0, 1), is_upright);
    let before = vec2u(load_tile(first_position), load_tile(second_position));
    var first = Cell(first_position, block_of(before.x), wall_of(before.x));
    var second = Cell(second_position, block_of(before.y), wall_of(before.y));
    seed_random(hash_at(first_position, tick_salt(2u)));

    let blocks = meet(first.block, second.block, 0u);
    set_block(&first, blocks.x);
    set_block(&second, blocks.y);
    let walls = meet(first.wall, second.wall, WITH_WALLS);
    set_wall(&first, walls.x);
    set_wall(&second, walls.y);
    let first_block = first.block;
    radiate(second.block, &first);
    radiate(first_block, &second);
    age(&first);
    age(&second);

    change_tile(first_position, before.x, make_tile(first.block, first.wall));
    change_tile(second_position, before.y, make_tile(second.block, second.wall));
    if is_restless {
        stir(first_position);
    }
}
