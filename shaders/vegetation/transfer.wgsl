// Moves the branches of whole chunks into and out of the pool, one workgroup to a chunk.

#import "vegetation/pool.wgsl"
#import "vegetation/redraw.wgsl"

struct Outgoing {
    counts: array<u32, HEADER_WORDS>,
    records: array<SavedBranch>,
}

var<uniform> manifest: Manifest;
var<uniform> nursery: Nursery;
var<uniform> placements: Placements;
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

// Brings in what a chunk had before this run: from the host, or from its old range if it gains or
// loses plants.
@compute @workgroup_size(LANES)
fn restore(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let job = nursery.jobs[group.x];
    let range = placements.ranges[group.x];
    let previous = placements.previous[group.x];
    for (var index = lane; index < min(job.restored_count, range.count); index += LANES) {
        put_branch(range.first + index, incoming_branches[job.restored_first + index], Outline());
    }
    var moved = 0u;
    let end = previous.first + select(0u, previous.count, previous.first != range.first);
    for (var root = previous.first; root < end; root += plant_length(branches[root])) {
        let length = select(plant_length(branches[root]), 0u, is_gone(lives[root]));
        for (var index = lane; index < length; index += LANES) {
            let outline = outlines[root + index];
            put_branch(range.first + moved + index, saved_branch(root + index), outline);
            // The cover names a branch by its index in the chunk.
            if moved != root - previous.first {
                redraw_under(branches[root + index], outline, range.chunk);
            }
        }
        moved += length;
    }
    // The neighbours' plants may overhang a chunk that has just arrived.
    if nursery.are_loaded == 0u {
        let block = vec2i(vec2u(lane % BLOCKS_ACROSS, lane / BLOCKS_ACROSS));
        redraw(job.chunk * CHUNK + block * BLOCK);
    }
}
