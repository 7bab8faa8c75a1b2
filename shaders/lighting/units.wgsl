// Averages the tiles of each changed block into units. The result is kept for the whole world
// texture, so light far off the screen costs nothing while its tiles stay as they are.

#import "lighting/medium.wgsl"
#import "world/block_list.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> relit_blocks: BlockList;
var media: texture_storage_2d<rgba32uint, write>;

const UNITS_ACROSS = BLOCK / UNIT;
// Leaves and water are also lit from the viewer's side, by this share of the sky's light.
const SIDE_LIGHT = 0.2;

@compute @workgroup_size(64)
fn average_units(@builtin(global_invocation_id) id: vec3u) {
    let entry = id.x / (UNITS_ACROSS * UNITS_ACROSS);
    if entry >= relit_blocks.count {
        return;
    }
    let corner = relit_blocks.origins[entry] + vec2i(vec2u(id.x, id.x / UNITS_ACROSS) % UNITS_ACROSS) * UNIT;
    var sum: Medium;
    for (var index = 0; index < UNIT * UNIT; index++) {
        let tile = textureLoad(tiles, texel_of(corner + vec2i(index % UNIT, index / UNIT))).x;
        let wall = wall_of(tile);
        // What a tile does to light is its block's doing, or where it has none its wall's.
        let id = select(id_of(tile), id_of(wall), id_of(tile) == AIR);
        // Light passes freely in front of a wall, but a plant stands in its way.
        let absorbed = materials[id].extinction.rgb * f32(id_of(tile) != AIR || is_open_wall(wall));
        sum.glow += materials[id].glow.rgb;
        sum.extinction += absorbed + AIR_EXTINCTION;
        sum.openness += f32(is_open_wall(wall) && !is_firm(tile)) * (AIR_EXTINCTION + SIDE_LIGHT * absorbed.g);
    }
    let share = 1.0 / (UNIT * UNIT);
    textureStore(media, texel_of(corner) / UNIT, pack_medium(Medium(sum.glow * share, sum.openness * share, sum.extinction * share)));
}
