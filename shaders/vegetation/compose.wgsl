// Turns the cover into walls. A plant shows only where there is no other wall and never touches a
// block, so it replaces nothing and leaves no trail.

#import "vegetation/cover.wgsl"
#import "world/block_list.wgsl"
#import "world/tiles.wgsl"

var<storage, read> redrawn_blocks: BlockList;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> branches: array<Branch>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read_write> cover: array<u32>;

fn wall_for(key: Key, position: vec2i) -> Layer {
    let branch = branches[branch_ranges[slot_of(chunk_of(position) - key.overhang)].first + key.branch];
    let healthy = species[species_of(branch)].paints[paint_of(branch)];
    let burning = materials[healthy].burning;
    let id = vec4u(healthy, materials[healthy].blighted, burning, materials[burning].decays_into)[key.condition];
    return converted_wall(with_level(OF_PLANT, key.shade), id);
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
    if bits != 0u {
        wall = wall_for(unpack_key(bits), position);
        cover[cover_index(position)] = bits | select(IS_SHOWN, 0u, wall == AIR);
    }
    if wall != wall_of(tile) {
        store_tile(position, make_tile(block_of(tile), wall));
        if id_of(wall) != id_of(wall_of(tile)) {
            mark_changed(position);
            // Sway alone wakes nothing; a plant that burns, or has moved into something, does.
            if has_tag(wall, TAG_HOT) || has_tag(block_of(tile), TAG_HOT) {
                stir(position);
            }
        }
    }
}
