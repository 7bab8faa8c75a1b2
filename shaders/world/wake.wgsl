// Lists the blocks to simulate: those in or beside which something has stirred lately.
//
// Within one tick a change spreads less than a block, and each pair of tiles meets once in four
// ticks. So a block that is not listed would not have changed, and sleeping alters no result.

#import "world/block_rows.wgsl"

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

// Whether the block `column` of a row has stirred, or the one above or below it.
fn has_stirred(row: vec2i, column: i32) -> bool {
    let middle = row + vec2i(column * BLOCK, 0);
    let up = vec2i(0, BLOCK);
    let quiet = min(quiet_ticks(middle), min(quiet_ticks(middle - up), quiet_ticks(middle + up)));
    return quiet <= AWAKE_TICKS;
}

fn stirred_among_four(row: vec2i, first: i32) -> u32 {
    return bits_of(vec4(
        has_stirred(row, first),
        has_stirred(row, first + 1),
        has_stirred(row, first + 2),
        has_stirred(row, first + 3),
    ));
}

fn near_among_four(row: vec2i, first: i32) -> u32 {
    let margin = params.sleepless_margin;
    let low = view.origin - margin - BLOCK;
    let high = view.origin + vec2i(view.size) + margin;
    let x = row.x + (first + vec4i(0, 1, 2, 3)) * BLOCK;
    let is_row_near = margin >= 0 && row.y > low.y && row.y < high.y;
    return bits_of((x > vec4i(low.x)) & (x < vec4i(high.x))) * u32(is_row_near);
}

// At the edge of the loaded area, blocks wait with whatever has flowed into them.
fn continuous_blocks(row: vec2i) -> u32 {
    let low = row - OVERHANG;
    let high = row + vec2i(CHUNK, BLOCK) + OVERHANG;
    let left = is_loaded(low) & is_loaded(vec2i(low.x, high.y));
    let middle = is_loaded(vec2i(row.x, low.y)) & is_loaded(vec2i(row.x, high.y));
    let right = is_loaded(high) & is_loaded(vec2i(high.x, low.y));
    return (u32(left) | 0x7eu | (u32(right) << 7u)) * u32(middle);
}

@compute @workgroup_size(8, 8)
fn wake(@builtin(global_invocation_id) id: vec3u) {
    let row = block_row(id.xy);
    // From the block before the row to the one after it.
    let stirred = u32(has_stirred(row.xy, -1))
        | (stirred_among_four(row.xy, 0) << 1u)
        | (stirred_among_four(row.xy, 4) << 5u)
        | (u32(has_stirred(row.xy, BLOCKS_IN_ROW)) << 9u);
    let is_all_stirred = clock.tick - clock.stirred_at <= AWAKE_TICKS;
    let awake = select(stirred | (stirred >> 1u) | (stirred >> 2u), 0xffu, is_all_stirred);
    let near = near_among_four(row.xy, 0) | (near_among_four(row.xy, 4) << 4u);
    let listed = ((awake | near) & continuous_blocks(row.xy)) * u32(row.z);
    append_row(row.xy, listed, params.blocks_per_group);
}
