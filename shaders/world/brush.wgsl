// What a rectangle or a brush stroke does to a tile.

#import "shared/salts.wgsl"
#import "world/tiles.wgsl"

var<uniform> brush: Brush;

fn covers(point: vec2f) -> bool {
    let path = brush.end - brush.start;
    let offset = point - brush.start;
    if brush.shape == SQUARE {
        // The stroke's bounds cut the ends; this is the band that the square's corners sweep.
        let from_path = abs(offset.x * path.y - offset.y * path.x);
        return from_path <= brush.radius * (abs(path.x) + abs(path.y));
    }
    let along = saturate(dot(offset, path) / max(dot(path, path), 1.0));
    return brush.shape == FILL || distance(offset, path * along) <= brush.radius;
}

// `offset` is from the brush's origin.
fn is_brushed(offset: vec2u) -> bool {
    return all(offset < brush.size) && covers(vec2f(offset))
        && is_loaded(brush.origin + vec2i(offset));
}

// Whether it gets a new block.
fn is_filled(before: Tile) -> bool {
    let is_new = brush.shape == FILL || brush.block != id_of(before);
    let has_room = brush.replaces == 1u || brush.block == AIR || !is_firm(before);
    return brush.block != KEEP && is_new && has_room;
}

fn painted(position: vec2i, before: Tile) -> Tile {
    var block = block_of(before);
    var wall = wall_of(before);
    let toggled = select(id_of(block), materials[id_of(block)].toggled, brush.toggles == 1u);
    if is_filled(before) || toggled != id_of(block) {
        let id = select(toggled, brush.block, is_filled(before));
        block = new_block(id, position, hash_at(position, tick_salt(SALT_BRUSH)));
    }
    if brush.wall != KEEP && (brush.replaces == 1u || brush.wall == AIR || is_open_wall(wall)) {
        wall = new_layer(brush.wall, position);
    }
    // A pickaxe cuts plants too.
    if brush.block == AIR && brush.shape != FILL && (wall & OF_PLANT) != 0u {
        wall = AIR;
    }
    return make_tile(block, wall);
}
