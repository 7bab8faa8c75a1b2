// Lists those of the blocks awake in which anything has been warmed, cooled or disturbed.

#import "world/block_list_builder.wgsl"
#import "world/state.wgsl"

struct Blocks {
    head: vec4u,
    origins: array<vec2i>,
}

var<storage, read> reacting_blocks: Blocks;
var states: texture_storage_2d<r32uint, read>;
// The last run in which each block was listed.
var<storage, read_write> warm_in: array<atomic<u32>>;

fn state_at(position: vec2i) -> State {
    return textureLoad(states, texel_of(position)).x;
}

// An invocation takes a column of a block. The block's pairs reach one tile further each way.
@compute @workgroup_size(BLOCK)
fn watch(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let origin = reacting_blocks.origins[group.x];
    var found = state_at(origin + vec2i(BLOCK, i32(lane)));
    var row = 0;
    loop {
        found |= state_at(origin + vec2i(i32(lane), row));
        continuing {
            row++;
            break if row > BLOCK;
        }
    }
    if (found & THERMAL_MASK) != 0u {
        if atomicExchange(&warm_in[block_index(origin)], clock.run) != clock.run {
            append(origin, 1u);
        }
    }
}
