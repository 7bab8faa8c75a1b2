// Lets what lay on the ground of a returning chunk rot or dry away for the time that it has missed.

#import "shared/salts.wgsl"
#import "world/tiles.wgsl"

var<uniform> manifest: Manifest;
var<uniform> changes: array<ChangeRow, MAX_CHANGES>;

const TICKS_BETWEEN_VISITS = f32(BLOCK * BLOCK);
// A change that needs air works inwards, so it takes about this many times as long.
const INWARDS = 2.0;
// Timber rots, and then crumbles.
const MAX_STAGES = 3;

fn is_remains(block: Layer) -> bool {
    return has_trait(block, IS_LOOSE | SOAKS) || has_tag(block, TAG_LITTER | TAG_BURNT);
}

// The first change of a block that needs nothing near it. It has no chance if there is none.
fn decay_of(block: Layer) -> ChangeRow {
    let first = materials[id_of(block)].first_change;
    for (var index = first; index < first + materials[id_of(block)].change_count; index++) {
        if changes[index].needs == 0u && (changes[index].modifiers & ON_BLOCKS) != 0u {
            return changes[index];
        }
    }
    return ChangeRow();
}

@compute @workgroup_size(8, 8)
fn age_tiles(@builtin(global_invocation_id) id: vec3u) {
    let position = manifest.arrivals[id.z].xy * CHUNK + vec2i(id.xy);
    let tile = load_tile(position);
    var block = block_of(tile);
    var visits = f32(manifest.arrivals[id.z].z) / TICKS_BETWEEN_VISITS;
    seed_random(hash_at(position, tick_salt(SALT_ROTTING)));
    for (var stage = 0; stage < MAX_STAGES && visits > 0.0 && is_remains(block); stage++) {
        let rule = decay_of(block);
        let slowness = select(1.0, INWARDS, (rule.modifiers & EDGE_ONLY) != 0u);
        visits -= random_wait() * slowness / max(rule.chance, 1e-12);
        let is_changed = visits > 0.0 && rule.chance > 0.0;
        block = select(block, new_block(rule.becomes, position, random_bits()), is_changed);
    }
    change_tile(position, tile, make_tile(block, wall_of(tile)));
}
