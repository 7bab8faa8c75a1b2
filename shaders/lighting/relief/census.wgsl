// Counts what the units of each changed block hold: firm blocks, flames, vapour, and vapour times
// its lightness, each as a share of the unit. Like `media`, it is kept for the whole world texture.

#import "host/lighting"
#import "world/block_list.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> relit_blocks: BlockList;
var census: texture_storage_2d<rgba8unorm, write>;

const UNITS_ACROSS = BLOCK / UNIT;
// A wall can burn, but it is neither firm nor vapour.
const OF_WALLS = 0xff00u;

fn presence_at(texel: vec2i) -> vec4f {
    let tile = textureLoad(tiles, texel).x;
    let behind = materials[id_of(wall_of(tile))].presence & OF_WALLS;
    return unpack4x8unorm(materials[id_of(tile)].presence | behind);
}

fn sum_of_row(start: vec2i) -> vec4f {
    return presence_at(start) + presence_at(start + vec2i(1, 0))
        + presence_at(start + vec2i(2, 0)) + presence_at(start + vec2i(3, 0));
}

const_assert UNIT == 4;

@compute @workgroup_size(64)
fn count_units(@builtin(global_invocation_id) id: vec3u) {
    let entry = id.x / (UNITS_ACROSS * UNITS_ACROSS);
    let in_block = vec2i(vec2u(id.x, id.x / UNITS_ACROSS) % UNITS_ACROSS) * UNIT;
    let corner = texel_of(relit_blocks.origins[entry]) + in_block;
    let sum = sum_of_row(corner) + sum_of_row(corner + vec2i(0, 1))
        + sum_of_row(corner + vec2i(0, 2)) + sum_of_row(corner + vec2i(0, 3));
    if entry < relit_blocks.count {
        textureStore(census, vec2u(corner) / UNIT, sum / (UNIT * UNIT));
    }
}
