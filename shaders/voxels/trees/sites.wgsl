// Lists the trees that may reach into each new chunk (voxel thesis 4.4.4). A site is a black square
// of a chessboard that covers the world, and every chunk lists the sites that it sees in the same
// order.

#import "voxels/generate/ground.wgsl"
#import "voxels/trees/stamp.wgsl"

var<storage, read> generated: array<ChunkJob>;
var tree_lists: texture_storage_2d<rgba32uint, write>;

const SQUARE = 4;
const SITES_IN_ROW = MAP_SIDE / SQUARE / 2;
const_assert MAP_MARGIN > STAMP_REACH && 2 * SITES_IN_ROW * SITES_IN_ROW < TREE_LIST;

const NO_TREE = 0xffu;
const STEEPEST = 1.2;
// Land that is at most this far above the sea has the trees of the waterside.
const WATERSIDE = 2;

var<workgroup> is_taken: array<u32, TREE_LIST>;

fn tree_at(position: vec2i, ground: Ground) -> u32 {
    let biome = ground.land.biome;
    // Woods have thickets and clearings.
    let roll = roll_at(position, SALT_PLANTING) / clamp(1.0 + 1.2 * ground.land.mottle, 0.1, 1.4);
    let shrub = choose(terrain.biomes[biome].shrubs, roll_at(position, SALT_SHRUBS), NO_TREE);
    let inland =
        select(NO_TREE, choose(terrain.biomes[biome].trees, roll, shrub), ground.is_fertile);
    let waterside =
        choose(terrain.biomes[biome].waterside, roll_at(position, SALT_LANDING), inland);
    let is_waterside =
        ground.top <= terrain.sea_level + WATERSIDE && (ground.is_fertile || ground.is_beach);
    let is_firm = ground.slope < STEEPEST && ground.land.opening == 0.0 && terrain.is_empty == 0u;
    return select(NO_TREE, select(inland, waterside, is_waterside), is_firm);
}

@compute @workgroup_size(TREE_LIST)
fn list_trees(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) site: u32) {
    let job = group.x;
    let origin = generated[job].chunk * WIDTH;
    let row = i32(site) / SITES_IN_ROW;
    let square = vec2i(i32(site) % SITES_IN_ROW * 2 + row % 2, row) * SQUARE - MAP_MARGIN;
    // The last row and column of a square stay free, so that no two trunks touch.
    let root = square
        + vec2i(unit_floats(hash_at(origin + square, land_salt(SALT_SITES))).xy * f32(SQUARE - 1));
    let in_reach = clamp(root, vec2i(-STAMP_REACH), vec2i(WIDTH - 1 + STAMP_REACH));
    let ground = ground_at(job, in_reach);
    let tree = select(NO_TREE, tree_at(origin + root, ground), all(root == in_reach));

    is_taken[site] = u32(tree != NO_TREE);
    workgroupBarrier();
    var place = 0u;
    for (var earlier = 0u; earlier < site; earlier++) {
        place += is_taken[earlier];
    }
    let bits = hash_at(origin + root, land_salt(SALT_SPECIMENS));
    let standing =
        Standing(root, ground.top + 1, tree * SPECIMENS + (bits >> 3u) % SPECIMENS, bits & 7u);
    // The last invocation has no site, and ends the list.
    if tree != NO_TREE || site == TREE_LIST - 1 {
        textureStore(
            tree_lists,
            vec2u(place, job),
            select(vec4u(0u), pack_standing(standing), tree != NO_TREE),
        );
    }
}
