// Lists the loaded blocks whose mark has changed since this node last looked.

#import "world/block_rows.wgsl"

struct Params {
    blocks_per_group: u32,
}

var<uniform> params: Params;
var<storage, read> marks: array<vec4u>;
var<storage, read_write> seen: array<vec4u>;

fn take_changes(index: u32, epoch: u32) -> u32 {
    let now = marks[index] ^ vec4u(epoch);
    let changed = bits_of(now != seen[index]);
    if changed != 0u {
        seen[index] = now;
    }
    return changed;
}

@compute @workgroup_size(8, 8)
fn list_marked(@builtin(global_invocation_id) id: vec3u) {
    let row = block_row(id.xy);
    let first = block_index(row.xy) / 4u;
    let epoch = clock.epoch;
    if row.z == 1 {
        let changed = take_changes(first, epoch) | (take_changes(first + 1u, epoch) << 4u);
        append_row(row.xy, changed, params.blocks_per_group);
    }
}
