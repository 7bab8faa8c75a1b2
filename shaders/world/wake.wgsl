// Lists the blocks to simulate: those in or beside which something has stirred lately.
//
// Within one tick a change spreads less than a block, and each pair of tiles meets once in four
// ticks. So a block that is not listed would not have changed, and sleeping alters no result.

#import "world/block_list_builder.wgsl"
#import "world/space.wgsl"

struct Params {
    blocks_per_group: u32,
    // Blocks this near the view never sleep; -1 for none.
    sleepless_margin: i32,
}

var<uniform> params: Params;
var<uniform> view: View;
var<storage, read> stirred_at: array<u32>;

const AWAKE_TICKS = 4u;
// How far past its block a node reads and writes.
const OVERHANG = 2;

@compute @workgroup_size(8, 8)
fn wake(@builtin(global_invocation_id) id: vec3u) {
    let place = tile_at_texel(vec2i(id.xy) * BLOCK);
    let origin = place.xy;
    var quiet_for = clock.tick - clock.stirred_at;
    for (var index = 0; index < 9 * place.z; index++) {
        let beside = origin + (vec2i(index % 3, index / 3) - 1) * BLOCK;
        quiet_for = min(quiet_for, clock.tick - stirred_at[block_index(beside)]);
    }
    let margin = params.sleepless_margin;
    let is_near = margin >= 0 && all(origin + BLOCK > view.origin - margin) && all(origin < view.origin + vec2i(view.size) + margin);
    // At the edge of the loaded area, blocks wait with whatever has flowed into them.
    if (quiet_for <= AWAKE_TICKS || is_near) && is_continuous(origin - OVERHANG, origin + BLOCK + OVERHANG) {
        append(origin, params.blocks_per_group);
    }
}
