// Moves the branches of whole chunks into and out of the pool, one workgroup to a chunk.

#import "vegetation/pool.wgsl"
#import "vegetation/redraw.wgsl"

struct Outgoing {
    counts: array<u32, HEADER_WORDS>,
    records: array<SavedBranch>,
}

var<uniform> manifest: Manifest;
var<uniform> nursery: Nursery;
var<storage, read> placements: Placements;
var<storage, read> incoming_branches: array<SavedBranch>;
var<storage, read_write> outgoing_branches: Outgoing;

const BLOCKS_ACROSS = CHUNK / BLOCK;
const LANES = BLOCKS_ACROSS * BLOCKS_ACROSS;

@compute @workgroup_size(LANES)
fn store(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    var offset = 0u;
    for (var earlier = 0u; earlier < group.x; earlier++) {
        offset += placements.departures[earlier].count;
    }
    let range = placements.departures[group.x];
    if lane == 0u {
        outgoing_branches.counts[group.x] = range.count;
    }
    for (var index = lane; index < range.count; index += LANES) {
        let saved = saved_branch(range.first + index);
        outgoing_branches.records[offset + index] = saved;
        // What it overhangs stays loaded, and must lose its wood.
        if manifest.evicts == 1u {
            redraw_under(saved.branch, outlines[range.first + index], range.chunk);
        }
    }
}

// Brings in what a chunk had before this run: from the host, or from its old range if it gains a plant.
@compute @workgroup_size(LANES)
fn restore(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let job = nursery.jobs[group.x];
    let range = placements.ranges[group.x];
    let previous = placements.previous[group.x];
    for (var index = lane; index < min(job.restored_count, range.count); index += LANES) {
        put_branch(range.first + index, incoming_branches[job.restored_first + index], Outline());
    }
    for (var index = lane; index < previous.count && previous.first != range.first; index += LANES) {
        put_branch(range.first + index, saved_branch(previous.first + index), outlines[previous.first + index]);
    }
    // The neighbours' plants may overhang it.
    redraw(job.chunk * CHUNK + vec2i(vec2u(lane % BLOCKS_ACROSS, lane / BLOCKS_ACROSS)) * BLOCK);
}
