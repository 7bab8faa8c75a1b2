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
var stirred_at: texture_storage_2d<r32uint, read>;

const AWAKE_TICKS = 4u;
// How far past its block a node reads and writes.
const OVERHANG = 2;

fn quiet_ticks(position: vec2i) -> u32 {
    return clock.tick - textureLoad(stirred_at, block_texel(position)).x;
}

fn quiet_row(middle: vec2i) -> u32 {
    return min(quiet_ticks(middle), min(quiet_ticks(middle - vec2i(BLOCK, 0)), quiet_ticks(middle + vec2i(BLOCK, 0))));
}

@compute @workgroup_size(16, 16)
fn wake(@builtin(global_invocation_id) id: vec3u) {
    let origin = tile_at_texel(vec2i(id.xy) * BLOCK).xy;
    let rows = min(quiet_row(origin), min(quiet_row(origin - vec2i(0, BLOCK)), quiet_row(origin + vec2i(0, BLOCK))));
    let quiet_for = min(rows, clock.tick - clock.stirred_at);
    let margin = params.sleepless_margin;
    let is_near = margin >= 0 && all(origin + BLOCK > view.origin - margin) && all(origin < view.origin + vec2i(view.size) + margin);
    // At the edge of the loaded area, blocks wait with whatever has flowed into them.
    if (quiet_for <= AWAKE_TICKS || is_near) && is_continuous(origin - OVERHANG, origin + BLOCK + OVERHANG) {
        append(origin, params.blocks_per_group);
    }
}
