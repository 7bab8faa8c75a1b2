// Finishes each tile and puts it in the world: shade, edge highlight and cave mushrooms (world
// thesis 3.2.6). Whatever would start to move is packed solid, so new land is at rest.

#import "shared/salts.wgsl"
#import "world/generate/draft.wgsl"
#import "world/generate/shade.wgsl"
#import "world/tiles.wgsl"

var<uniform> manifest: Manifest;
var<uniform> terrain: TerrainTable;
var drafts: texture_storage_2d<r32uint, read>;

const MUSHROOM_SPACING = 8;
const MAX_MUSHROOM_HEIGHT = 7;

var<private> here: vec2i;

fn draft_beside(offset: vec2i) -> Draft {
    return textureLoad(drafts, here + offset).x;
}

fn would_move(id: u32) -> bool {
    let motion = materials[id].motion;
    // Below, below on each side, and for a liquid each side.
    let ways = select(select(0, 3, motion == POWDER), 5, motion == LIQUID);
    var is_open = false;
    for (var way = 0; way < ways; way++) {
        let offset = select(vec2i(way - 1, -1), vec2i(way * 2 - 7, 0), way >= 3);
        is_open |= materials[draft_block(draft_beside(offset))].resistance < materials[id].density;
    }
    return is_open;
}

// The part of a mushroom that stands at `position`, or air.
fn mushroom_at(position: vec2i) -> u32 {
    let bits = hash_at(vec2i(position.x & ~(MUSHROOM_SPACING - 1), 0), world_salt(SALT_MUSHROOMS));
    let to_stem = 3 + i32(bits & 1u) - (position.x & (MUSHROOM_SPACING - 1));
    let height = 3 + i32((bits >> 8u) % (MAX_MUSHROOM_HEIGHT - 2));
    var above_floor = 0;
    while above_floor <= height && draft_block(draft_beside(vec2i(to_stem, -above_floor))) == AIR {
        above_floor++;
    }
    let ground = draft_beside(vec2i(to_stem, -above_floor));
    let is_barren = (~ground & (IS_SOLID | HAS_SPORES)) != 0u;
    if (bits & 0x30u) != 0u || above_floor == 0 || above_floor > height || is_barren {
        return AIR;
    }
    let below_top = height - above_floor;
    if below_top < 2 && abs(to_stem) <= below_top + height / 3 {
        return terrain.mushroom_cap;
    }
    return select(AIR, terrain.mushroom_stem, to_stem == 0);
}

@compute @workgroup_size(8, 8)
fn select_variants(@builtin(global_invocation_id) id: vec3u) {
    let side = textureDimensions(drafts).x;
    here = vec2i(id.xy) + padding_of(side) + vec2i(0, i32(id.z * side));
    let position = manifest.arrivals[id.z].xy * CHUNK + vec2i(id.xy);
    let draft = draft_beside(vec2i(0));

    var block = draft_block(draft);
    if would_move(block) {
        block = select(materials[block].packed, terrain.rock, materials[block].packed == block);
    }
    var wall = materials[draft_wall(draft)].packed;
    if block == AIR && wall != AIR {
        let mushroom = mushroom_at(position);
        wall = select(mushroom, wall, mushroom == AIR);
    }
    var is_edge = vec2(false);
    for (var index = 0; index < NEIGHBOURS; index++) {
        let other = draft_beside(neighbour(index));
        is_edge |= vec2((other & IS_SOLID) == 0u, (other & HAS_WALL) == 0u);
    }
    place_tile(position, make_tile(
        with_edge(shaded_as(new_layer(block, position), draft), is_edge.x),
        with_edge(shaded_as(new_layer(wall, position), draft), is_edge.y),
    ));
}
