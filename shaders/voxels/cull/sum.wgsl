// Gives each batch's chosen quads their places in the list of indices, and writes the draws.

#import "shared/scan.wgsl"
#import "voxels/cull/batches.wgsl"

struct IndexedDraw {
    indices: u32,
    instances: u32,
    first_index: u32,
    base_vertex: u32,
    first_instance: u32,
}

var<storage> batch_groups: vec4u;
var<storage> chosen: array<vec4u>;
var<storage, read_write> starts: array<vec4u>;
var<storage, read_write> draws: array<IndexedDraw, DRAWS>;

struct Params { most_quads: u32 }

var<uniform> params: Params;

@compute @workgroup_size(SCAN_LANES)
fn sum(@builtin(local_invocation_index) lane: u32) {
    let share = share_of(lane, batch_groups.w);
    var own = vec4u(0u);
    for (var batch = share.x; batch < share.y; batch++) {
        own += countOneBits(chosen[batch]);
    }
    let sums = scan(lane, own);

    // Solid quads come last, so if the list is full it is the farthest of them that are left out.
    let firsts =
        vec4u(sums.total[TRANSLUCENT] + sums.total[CUT_OUT], sums.total[TRANSLUCENT], 0u, 0u);
    var start = firsts + sums.before;
    for (var batch = share.x; batch < share.y; batch++) {
        starts[batch] = start;
        start += countOneBits(chosen[batch]);
    }
    if lane < DRAWS {
        let ends =
            min(vec2u(firsts[lane], firsts[lane] + sums.total[lane]), vec2u(params.most_quads));
        draws[lane] = IndexedDraw(6u * (ends.y - ends.x), 1u, 6u * ends.x, 0u, 0u);
    }
}
