// Turns the cover into walls. A plant shows only where there is no other wall and stands behind
// the blocks, so it replaces nothing and leaves no trail.

#import "vegetation/cover.wgsl"
#import "world/block_list.wgsl"
#import "world/tiles.wgsl"

var<storage, read> redrawn_blocks: BlockList;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> branches: array<Branch>;
var<storage, read> outlines: array<Outline>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read_write> cover: array<u32>;

fn wall_for(key: Key, branch: Branch) -> Layer {
    let healthy = species[species_of(branch)].paints[paint_of(branch)];
    let burning = materials[healthy].burning;
    let id = vec4u(healthy, materials[healthy].blighted, burning, materials[burning].decays_into)[key.condition];
    return converted_wall(with_level(OF_PLANT, key.shade), id);
}

// Whether a thin floor lies between a tile and the branch that covers it. This node changes no solid.
fn is_under_floor(position: vec2i, branch_height: i32) -> bool {
    var is_under = false;
    for (var above = position + vec2i(0, 1); above.y <= min(branch_height, position.y + BLOCK); above.y++) {
        is_under |= is_loaded(above) && id_of(load_tile(above)) != AIR && materials[id_of(load_tile(above))].motion == SOLID;
    }
    return is_under;
}

@compute @workgroup_size(BLOCK * BLOCK)
fn compose(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let position = redrawn_blocks.origins[group.x] + offset_in_block(lane);
    let tile = load_tile(position);
    if !is_open_wall(wall_of(tile)) {
        return;
    }
    let bits = cover[cover_index(position)];
    var wall = AIR;
    var block = block_of(tile);
    if bits != 0u {
        let key = unpack_key(bits);
        let index = branch_ranges[slot_of(chunk_of(position) - key.overhang)].first + key.branch;
        wall = wall_for(key, branches[index]);
        // A piece that has landed leaves the plant, and becomes logs and litter where there is room.
        if (outlines[index].shape & HAS_LANDED) != 0u {
            let has_room = materials[id_of(block)].resistance <= materials[AIR].resistance && clock.is_simulating == 1u;
            let height = max(unpack_point(outlines[index].base).y, unpack_point(outlines[index].tip).y);
            let is_through = is_under_floor(position, (chunk_of(position) - key.overhang).y * CHUNK + i32(height));
            if has_room && !is_through && chance_at(position, tick_salt(76u)) < materials[id_of(wall)].fall_chance {
                block = with_level(materials[id_of(wall)].falls_as, key.shade);
            }
            wall = AIR;
        }
        cover[cover_index(position)] = bits | select(IS_SHOWN, 0u, wall == AIR);
    }
    if make_tile(block, wall) != tile {
        store_tile(position, make_tile(block, wall));
        if id_of(wall) != id_of(wall_of(tile)) || block != block_of(tile) {
            mark_changed(position);
            // Sway alone wakes nothing; a plant that burns, or has moved into something, does.
            if has_tag(wall, TAG_HOT) || has_tag(block, TAG_HOT) || block != block_of(tile) {
                stir(position);
            }
        }
    }
}
