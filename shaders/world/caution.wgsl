// Holds hurried growth back to its usual pace in the chunks round a fire. Fire is never hurried, so
// a forest that grew back in seconds would feed it for ever.

#import "world/block_list.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var stirred_at: texture_storage_2d<r32uint, read>;
// The words of `slots`, which the host has just sent with every `w` zero.
var<storage, read_write> slot_words: array<atomic<u32>>;

// Flames come and go, and a torch gives them off, so only what they feed on counts.
fn is_alight(layer: Layer) -> bool {
    return has_tag(layer, TAG_BURNING) && is_firm(layer);
}

@compute @workgroup_size(8, 8)
fn watch_for_fire(@builtin(global_invocation_id) id: vec3u) {
    let corner = vec2i(id.xy) * BLOCK;
    // Whatever burns keeps stirring its block.
    let is_stirred = clock.tick - textureLoad(stirred_at, id.xy).x <= 4u;
    var has_fire = false;
    for (var index = 0u; index < BLOCK * BLOCK && is_stirred && !has_fire; index++) {
        let tile = textureLoad(tiles, corner + offset_in_block(index)).x;
        has_fire = is_alight(tile) || is_alight(wall_of(tile));
    }
    for (var index = 0; index < 9 && has_fire; index++) {
        let slot = slot_of(chunk_of(corner) + vec2i(index % 3, index / 3) - 1);
        atomicStore(&slot_words[4u * slot + 3u], 1u);
    }
}
