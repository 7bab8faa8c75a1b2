// Turns the slices' counts into their places in the chunk's mesh. A workgroup takes a chunk.

#import "shared/scan.wgsl"
#import "voxels/mesh/slices.wgsl"

var<storage> slice_counts: array<vec2u>;
var<storage, read_write> slice_starts: array<u32>;
// For each job: its quads, those of them that are no cubes', and its faces.
var<storage, read_write> mesh_totals: array<vec4u>;
var<storage, read_write> job_count: u32;

fn counts_of(slice: u32) -> vec4u {
    let words = slice_counts[slice];
    return vec4u(words.x & 0xffffu, words.x >> 16u, words.y, 0u);
}

@compute @workgroup_size(SCAN_LANES)
fn sum(
    @builtin(workgroup_id) group: vec3u,
    @builtin(num_workgroups) groups: vec3u,
    @builtin(local_invocation_index) lane: u32,
) {
    let share = group.x * CHUNK_SLICES + share_of(lane, CHUNK_SLICES);
    var own = vec4u(0u);
    for (var slice = share.x; slice < share.y; slice++) {
        own += counts_of(slice);
    }
    let sums = scan(lane, own);
    var start = sums.before.x;
    for (var slice = share.x; slice < share.y; slice++) {
        slice_starts[slice] = start;
        start += counts_of(slice).x;
    }
    if lane == 0u {
        mesh_totals[group.x] = sums.total;
    }
    if lane == 0u && group.x == 0u {
        job_count = groups.x;
    }
}
