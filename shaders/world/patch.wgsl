// Undoes or redoes an edit, tile by tile. A layer that has since become something else stays so.

#import "world/tiles.wgsl"

var<storage, read> patches: array<Patch>;
var<uniform> patch_count: u32;

fn patched(now: Layer, before: Layer, after: Layer) -> Layer {
    let is_as_expected = id_of(now) == id_of(before) || (!is_firm(now) && !is_firm(before));
    return select(now, after, before != after && is_as_expected);
}

// Plants draw their own walls.
fn own_wall(tile: Tile) -> Layer {
    return select(wall_of(tile), AIR, is_open_wall(wall_of(tile)));
}

@compute @workgroup_size(64)
fn apply_patches(@builtin(global_invocation_id) id: vec3u) {
    let change = patches[id.x];
    if id.x < patch_count && is_loaded(change.position) {
        let now = load_tile(change.position);
        let block = patched(block_of(now), block_of(change.before), block_of(change.after));
        let wall = patched(own_wall(now), own_wall(change.before), own_wall(change.after));
        let after = make_tile(block, select(wall, wall_of(now), wall == own_wall(now)));
        change_tile(change.position, now, after);
    }
}
