// Paints a rectangle or a brush stroke, and logs what a stroke changes so that it can be undone.

#import "shared/salts.wgsl"
#import "world/tiles.wgsl"

struct EditLog {
    count: atomic<u32>,
    unused: array<u32, 3>,
    entries: array<Patch>,
}

var<uniform> brush: Brush;
var<storage, read_write> edit_log: EditLog;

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

@compute @workgroup_size(8, 8)
fn edit(@builtin(global_invocation_id) id: vec3u) {
    let position = brush.origin + vec2i(id.xy);
    if any(id.xy >= brush.size) || !covers(vec2f(id.xy)) || !is_loaded(position) {
        return;
    }
    let before = load_tile(position);
    var block = block_of(before);
    var wall = wall_of(before);
    let is_new = brush.shape == FILL || brush.block != id_of(block);
    let has_room = brush.replaces == 1u || brush.block == AIR || !is_firm(block);
    if brush.block != KEEP && is_new && has_room {
        block = new_block(brush.block, position, hash_at(position, tick_salt(SALT_BRUSH)));
    }
    if brush.wall != KEEP && (brush.replaces == 1u || brush.wall == AIR || is_open_wall(wall)) {
        wall = new_layer(brush.wall, position);
    }
    // A pickaxe cuts plants too.
    if brush.block == AIR && brush.shape != FILL && (wall & OF_PLANT) != 0u {
        wall = AIR;
    }
    let after = make_tile(block, wall);
    change_tile(position, before, after);
    if brush.logs == 1u && after != before {
        let entry = atomicAdd(&edit_log.count, 1u);
        if entry < arrayLength(&edit_log.entries) {
            edit_log.entries[entry] = Patch(position, before, after);
        }
    }
}
