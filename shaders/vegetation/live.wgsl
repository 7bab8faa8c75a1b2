// Visits every loaded branch: one workgroup for each page that is in use.

#import "host/vegetation"
#import "host/world"

// Three words of dispatch, and then for each page its number and above bit 16 its chunk's slot.
var<uniform> live_pages: array<vec4u, POOL / PAGE / 4 + 1>;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;

struct LiveBranch {
    exists: bool,
    index: u32,
    slot: u32,
    chunk: vec2i,
}

fn live_branch(group: u32, lane: u32) -> LiveBranch {
    let entry = live_pages[(group + 3u) / 4u][(group + 3u) % 4u];
    let range = branch_ranges[entry >> 16u];
    let index = (entry & 0xffffu) * PAGE + lane;
    return LiveBranch((index < range.first + range.count), index, entry >> 16u, range.chunk);
}
