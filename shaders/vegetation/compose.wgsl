// Turns the cover into walls. A plant shows only where there is no other wall and stands behind
// the blocks, so it replaces nothing and leaves no trail.

#import "shared/salts.wgsl"
#import "vegetation/cover.wgsl"
#import "vegetation/quads.wgsl"
#import "world/block_list.wgsl"
#import "world/tiles.wgsl"

var<storage, read> redrawn_blocks: BlockList;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var quads: texture_storage_2d<r32uint, read>;
var<storage, read_write> cover: array<u32>;

// An invocation takes this many tiles of a column.
const ROWS = 8;
// The variant of a solid that a landed piece has left.
const HAS_FALLEN = 1u << SPEED_SHIFT;

struct Outcome {
    is_changed: bool,
    is_stirred: bool,
    has_landed: bool,
}

fn wall_for(key: Key, healthy: u32) -> Layer {
    let burning = materials[healthy].burning;
    let unburnt = select(healthy, materials[healthy].blighted, key.condition == BLIGHTED);
    let burnt = select(burning, materials[burning].decays_into, key.condition == BURNT);
    let id = select(unburnt, burnt, key.condition >= BURNING);
    return converted_wall(with_level(OF_PLANT, key.shade), id);
}

// This node removes no solid, and those that it leaves are no floor. So the answer is the same
// whether or not a store to the tile has been seen yet.
fn is_floor(block: Layer) -> bool {
    let id = id_of(block);
    let is_fixed = (block & HAS_FALLEN) == 0u && !has_trait(block, IS_LOOSE);
    return id != AIR && materials[id].motion == SOLID && is_fixed;
}

// Whether a thin floor lies between a tile and the branch that covers it.
fn is_under_floor(position: vec2i, branch_height: i32) -> bool {
    var is_under = false;
    let top = min(branch_height, position.y + BLOCK);
    for (var above = position + vec2i(0, 1); above.y <= top; above.y++) {
        is_under |= is_loaded(above) && is_floor(block_of(load_tile(above)));
    }
    return is_under;
}

// A word from the record of the branch that a key names.
fn owner_word(key: Key, position: vec2i, word: u32) -> u32 {
    let pool_index = branch_ranges[slot_of(chunk_of(position) - key.overhang)].first + key.branch;
    return textureLoad(quads, record_texel(pool_index, word)).x;
}

// Shows what covers a tile. A tile on which a piece has landed is left for `land` to store, since
// on Metal an invocation may not see a texel that it has written.
fn show(position: vec2i, stamp: u32) -> Outcome {
    let tile = load_tile(position);
    let is_open = is_open_wall(wall_of(tile));
    let index = cover_index(position);
    let bits = cover[index];
    let key = unpack_key(bits);
    let paint = owner_word(key, position, PAINT);
    let is_drawn = (bits != 0u) & ((paint & STAMP_BITS) == stamp);
    let is_covered = is_open & is_drawn;
    let is_snowed = ((paint & IS_SNOWY) != 0u) & (key.shade == TOP_LEVEL);
    let plant = wall_for(key, paint & 0xffu);
    let wall = select(AIR, plant | select(0u, IS_SNOWED, is_snowed & (plant != AIR)), is_covered);
    let has_landed = is_drawn & ((paint & HAS_LANDED) != 0u);
    if is_covered & (wall != AIR) {
        cover[index] = bits | IS_SHOWN;
    }
    if is_open & !has_landed & (wall != wall_of(tile)) {
        store_tile(position, make_tile(block_of(tile), wall));
    }
    let is_changed = is_open & (id_of(wall) != id_of(wall_of(tile)));
    // Sway alone wakes nothing; a plant that burns, or has moved into something hot, does.
    let is_stirred = is_changed & (has_tag(wall, TAG_HOT) | has_tag(tile, TAG_HOT));
    return Outcome(is_changed, is_stirred, has_landed);
}

// A piece that has landed leaves the plant, and becomes timber and litter where there is room.
// Returns whether it has left any here.
fn land(position: vec2i) -> bool {
    let tile = load_tile(position);
    let bits = cover[cover_index(position)];
    let key = unpack_key(bits);
    let base = unpack_point(owner_word(key, position, BASE));
    let tip = unpack_point(owner_word(key, position, TIP));
    let chunk = chunk_of(position) - key.overhang;
    let is_through = is_under_floor(position, chunk.y * CHUNK + i32(max(base.y, tip.y)));
    let has_room = !takes_room(tile) && clock.is_simulating == 1u;
    let paint = owner_word(key, position, PAINT);
    let wood = id_of(wall_for(key, paint & 0xffu));
    let is_lucky = chance_at(position, tick_salt(SALT_LANDING)) < materials[wood].fall_chance;
    let is_left = has_room && !is_through && is_lucky;
    let has_snapped = (paint & HAS_SNAPPED) != 0u;
    let id = select(materials[wood].falls_as, materials[wood].snaps_as, has_snapped);
    let fallen = with_level(id, key.shade) | select(0u, HAS_FALLEN, is_floor(id));
    let wall = select(wall_of(tile), AIR, is_open_wall(wall_of(tile)));
    store_tile(position, make_tile(select(block_of(tile), fallen, is_left), wall));
    cover[cover_index(position)] = bits & ~IS_SHOWN;
    return is_left;
}

@compute @workgroup_size(BLOCK * BLOCK / ROWS)
fn compose(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let first = redrawn_blocks.origins[group.x] + offset_in_block(lane) * vec2i(1, ROWS);
    let stamp = stamp_of_run();
    var is_changed = false;
    var is_stirred = false;
    // A bit for each row. Landing is rare, so it has a loop of its own, which seldom repeats.
    var landed = 0u;
    var row = 0;
    loop {
        let outcome = show(first + vec2i(0, row), stamp);
        is_changed |= outcome.is_changed | outcome.has_landed;
        is_stirred |= outcome.is_stirred;
        landed |= u32(outcome.has_landed) << u32(row);
        continuing {
            row++;
            break if row == ROWS;
        }
    }
    loop {
        if landed != 0u {
            is_stirred |= land(first + vec2i(0, i32(firstTrailingBit(landed))));
        }
        continuing {
            landed &= landed - 1u;
            break if landed == 0u;
        }
    }
    if is_changed {
        mark_changed(first);
    }
    if is_stirred {
        stir(first);
    }
}
