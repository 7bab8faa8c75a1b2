// Averages the tiles of each changed block into units. The result is kept for the whole world
// texture, so light far off the screen costs nothing while its tiles stay as they are.

#import "lighting/incandescence.wgsl"
#import "lighting/medium.wgsl"
#import "world/block_list.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> relit_blocks: BlockList;
var media: texture_storage_2d<rgba32uint, write>;

const UNITS_ACROSS = BLOCK / UNIT;
// Leaves and water are also lit from the viewer's side, by this share of the sky's light.
const SIDE_LIGHT = 0.2;
// The `glow` of a block that is fully incandescent.
const EMBER_GLOW = 0.3;

fn added(a: Medium, b: Medium) -> Medium {
    return Medium(a.glow + b.glow, a.openness + b.openness, a.extinction + b.extinction);
}

fn medium_of(texel: vec2i) -> Medium {
    let tile = textureLoad(tiles, texel).x;
    let is_open = is_open_wall(wall_of(tile));
    let has_block = id_of(tile) != AIR;
    // What a tile does to light is its block's doing, or where it has none its wall's.
    let id = select(id_of(wall_of(tile)), id_of(tile), has_block);
    // Light passes freely in front of a wall, but a plant stands in its way.
    let absorbed = materials[id].extinction.rgb * f32(has_block | is_open);
    let openness = f32(is_open & !is_firm(tile)) * (AIR_EXTINCTION + SIDE_LIGHT * absorbed.g);
    let ember = incandescence(id_of(tile), texel);
    let glow = materials[id].glow.rgb + ember.rgb * (ember.a * EMBER_GLOW);
    return Medium(glow, openness, absorbed + AIR_EXTINCTION);
}

fn sum_of_square(corner: vec2i) -> Medium {
    return added(
        added(medium_of(corner), medium_of(corner + vec2i(1, 0))),
        added(medium_of(corner + vec2i(0, 1)), medium_of(corner + 1)),
    );
}

const_assert UNIT == 4;

@compute @workgroup_size(64)
fn average_units(@builtin(global_invocation_id) id: vec3u) {
    let entry = id.x / (UNITS_ACROSS * UNITS_ACROSS);
    let in_block = vec2i(vec2u(id.x, id.x / UNITS_ACROSS) % UNITS_ACROSS) * UNIT;
    let corner = texel_of(relit_blocks.origins[entry]) + in_block;
    let sum = added(
        added(sum_of_square(corner), sum_of_square(corner + vec2i(2, 0))),
        added(sum_of_square(corner + vec2i(0, 2)), sum_of_square(corner + 2)),
    );
    let share = 1.0 / (UNIT * UNIT);
    if entry < relit_blocks.count {
        let mean = Medium(sum.glow * share, sum.openness * share, sum.extinction * share);
        textureStore(media, vec2u(corner) / UNIT, pack_medium(mean));
    }
}
