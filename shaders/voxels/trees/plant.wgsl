// Stamps the listed trees into each new chunk. One invocation owns a column, and writes all leaves
// and then all wood, so wood wins over leaves, and otherwise the later site over the earlier.

#import "voxels/generate/map.wgsl"
#import "voxels/trees/stamp.wgsl"

var<uniform> terrain: TerrainTable;
var<storage, read> generated: array<ChunkJob>;
var land_maps: texture_2d<f32>;
var tree_lists: texture_2d<u32>;
var tree_stamps: texture_2d<u32>;
var cells: texture_storage_2d_array<r32uint, write>;

// The blocks of a tree in one column of the chunk.
fn stamp_bits(tree: Standing, column: vec2i, part: u32) -> u32 {
    let mirrored = select(
        column - tree.root,
        tree.root - column,
        (vec2u(tree.turn) & vec2u(1u, 2u)) != vec2u(0u),
    );
    let turned = select(mirrored, mirrored.yx, tree.turn >= 4u);
    let inside = clamp(turned, vec2i(-STAMP_REACH), vec2i(STAMP_REACH));
    let words = textureLoad(tree_stamps, stamp_texel(tree.form, inside), 0);
    return select(0u, select(words.x, words.y, part == LEAVES), all(inside == turned));
}

fn stamp_part(job: u32, column: vec2i, texel: vec2i, lowest: i32, part: u32) {
    for (var place = 0u; place < TREE_LIST; place++) {
        let tree = unpack_standing(textureLoad(tree_lists, vec2u(place, job), 0));
        if tree.base == 0 {
            break;
        }
        let row = tree.form / SPECIMENS;
        let block = select(terrain.trees[row].wood, terrain.trees[row].leaves, part == LEAVES);
        var bits = select(stamp_bits(tree, column, part), 0u, block == 0u);
        for (; bits != 0u; bits &= bits - 1u) {
            let y = tree.base + i32(firstTrailingBit(bits));
            if y >= lowest && y < HEIGHT {
                textureStore(cells, texel, y, vec4u(block));
            }
        }
    }
}

@compute @workgroup_size(8, 8)
fn plant_trees(@builtin(global_invocation_id) id: vec3u) {
    let column = vec2i(id.xy);
    let texel = generated[id.z].corner + column;
    // Trees displace neither ground nor water.
    let top = i32(unpack_land(textureLoad(land_maps, map_texel(id.z, column), 0)).height);
    let lowest = max(top, terrain.sea_level) + 1;
    stamp_part(id.z, column, texel, lowest, LEAVES);
    stamp_part(id.z, column, texel, lowest, WOOD);
}
