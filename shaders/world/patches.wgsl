// What undoing or redoing an edit does to a tile. A layer that has since become something else
// stays so.

#import "world/tiles.wgsl"

var<storage, read> patches: array<Patch>;
var<uniform> patch_count: u32;

fn patched(now: Layer, before: Layer, after: Layer) -> Layer {
    let is_as_expected = id_of(now) == id_of(before) || (!is_firm(now) && !is_firm(before));
    return select(now, after, before != after && is_as_expected);
}

// The host names only a material, and leaves its variant to this.
fn finished(layer: Layer, position: vec2i) -> Layer {
    return select(layer, new_layer(id_of(layer), position), (layer & 0xff00u) == FRESH);
}

// Plants draw their own walls.
fn own_wall(tile: Tile) -> Layer {
    return select(wall_of(tile), AIR, is_open_wall(wall_of(tile)));
}

// The patch with this index, from the tile as it is now. It changes nothing if there is none.
fn fitted_patch(index: u32) -> Patch {
    let change = patches[index];
    let now = load_tile(change.position);
    let given_block = finished(block_of(change.after), change.position);
    let given_wall = finished(own_wall(change.after), change.position);
    let block = patched(block_of(now), block_of(change.before), given_block);
    let wall = patched(own_wall(now), own_wall(change.before), given_wall);
    let after = make_tile(block, select(wall, wall_of(now), wall == own_wall(now)));
    let applies = index < patch_count && is_loaded(change.position);
    return Patch(change.position, now, select(now, after, applies));
}
