// Returns to its branch whatever the automata or the player did to a plant's tiles (vegetation
// thesis 4.2.5). Scars only ever gain bits, so two tiles of one patch cannot disagree.

#import "vegetation/cover.wgsl"
#import "vegetation/redraw.wgsl"
#import "world/block_list.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> scarred_blocks: BlockList;
var<storage, read> cover: array<u32>;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> branches: array<Branch>;
var<storage, read> outlines: array<Outline>;
var<storage, read_write> scars: array<atomic<u32>>;

fn condition_of(wall: Layer) -> u32 {
    let tags = materials[id_of(wall)].tags;
    let unburnt = select(HEALTHY, BLIGHTED, (tags & TAG_BLIGHTED) != 0u);
    let uncharred = select(unburnt, BURNING, (tags & TAG_BURNING) != 0u);
    return select(uncharred, BURNT, (tags & TAG_BURNT) != 0u);
}

@compute @workgroup_size(BLOCK * BLOCK)
fn unrasterize(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let position = scarred_blocks.origins[group.x] + offset_in_block(lane);
    let bits = cover[cover_index(position)];
    let wall = wall_of(textureLoad(tiles, texel_of(position)).x);
    if (bits & IS_SHOWN) == 0u {
        // The wall that hid the plant may have been taken away.
        if bits != 0u && wall == AIR {
            redraw(position);
        }
        return;
    }
    let key = unpack_key(bits);
    let is_gone = (wall & OF_PLANT) == 0u;
    let range = branch_ranges[slot_of(chunk_of(position) - key.overhang)];
    // In an edited graph a key can outlive its branch.
    if (is_gone || condition_of(wall) > key.condition) && key.branch < range.count {
        let index = range.first + key.branch;
        let place = scar_place(index, key.spot);
        atomicOr(&scars[place.x], select(1u << condition_of(wall), GONE, is_gone) << place.y);
        redraw_under(branches[index], outlines[index], range.chunk);
    }
}
