// Lists the strips to sweep: unbroken rows or columns of blocks that are marked, or next to one
// that is. A strip takes two entries: its first block, and the block past its last.

#import "world/block_list_builder.wgsl"
#import "world/surge/marks.wgsl"

struct Params {
    along: vec2i,
}

struct Chunks {
    head: vec4u,
    origins: array<vec2i>,
}

var<uniform> params: Params;
var<storage, read> surging_chunks: Chunks;

fn is_marked(position: vec2i) -> bool {
    return ticks_left(atomicLoad(&surges_until[block_index(position)])) != 0u;
}

@compute @workgroup_size(CHUNK / BLOCK, CHUNK / BLOCK)
fn list_strips(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let first = surging_chunks.origins[group.x] + vec2i(local.xy) * BLOCK;
    let step = params.along * BLOCK;
    var marks = vec3(is_marked(first - step), is_marked(first), false);
    let follows_another = (any(marks) | is_marked(first - 2 * step)) & is_loaded(first - step);
    var end = first;
    loop {
        marks.z = is_marked(end + step);
        if follows_another || !any(marks) || !is_loaded(end) {
            break;
        }
        marks = marks.yzz;
        end += step;
    }
    if any(end != first) {
        let entry = reserve(2u, 2u);
        list.origins[entry] = first;
        list.origins[entry + 1u] = end;
    }
}
