// Visits every loaded branch: one workgroup for each page that is in use.

#import "host/vegetation"
#import "host/world"

struct LivePages {
    groups: vec3u,
    entries: array<u32>,
}

var<storage, read> live_pages: LivePages;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;

struct LiveBranch {
    exists: bool,
    index: u32,
    slot: u32,
    chunk: vec2i,
}

fn live_branch(group: u32, lane: u32) -> LiveBranch {
    let entry = live_pages.entries[group];
    let range = branch_ranges[entry >> 16u];
    let index = (entry & 0xffffu) * PAGE + lane;
    return LiveBranch((index < range.first + range.count), index, entry >> 16u, range.chunk);
}
