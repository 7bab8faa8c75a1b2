// Gives each arriving chunk one range of the branch pool, and takes back those of chunks that leave
// (vegetation thesis 4.2.2).
//
// The ranges themselves are the only state. Free space is whatever they do not cover, so it needs
// no donating or merging and cannot leak.

#import "vegetation/life.wgsl"
#import "world/space.wgsl"

struct LivePages {
    groups: vec3u,
    // The page, and above bit 16 the slot of its chunk.
    entries: array<u32>,
}

var<uniform> manifest: Manifest;
var<uniform> nursery: Nursery;
var<storage, read> branches: array<Branch>;
var<storage, read> lives: array<Life>;
var<storage, read_write> sprouts: array<Growth, SITES>;
var<storage, read_write> branch_ranges: array<BranchRange>;
var<storage, read_write> placements: Placements;
var<storage, read_write> live_pages: LivePages;

const PAGES = POOL / PAGE;

// A bit for each page. What is freed in this run stays taken, since other nodes still read it.
var<private> taken: array<u32, PAGES / 32>;

fn pages_for(branches: u32) -> u32 {
    return (branches + PAGE - 1u) / PAGE;
}

fn take(range: BranchRange) {
    let first = range.first / PAGE;
    for (var page = first; page < first + pages_for(range.count); page++) {
        taken[page / 32u] |= 1u << (page % 32u);
    }
}

// The first free stretch that holds `wanted` branches, or else the longest: its start and length.
fn find_room(wanted: u32) -> vec2u {
    var best = vec2u(0u);
    var length = 0u;
    for (var page = 0u; page < PAGES && best.y < wanted; page++) {
        length = select(length + PAGE, 0u, ((taken[page / 32u] >> (page % 32u)) & 1u) == 1u);
        if length > best.y {
            best = vec2u((page + 1u) * PAGE - length, length);
        }
    }
    return vec2u(best.x, min(best.y, MAX_CHUNK_BRANCHES));
}

fn is_sprout_of(site: u32, job: u32) -> bool {
    return sprouts[site].is_alive == 1u && sprouts[site].job == job;
}

fn place(job: u32) {
    let chunk = nursery.jobs[job].chunk;
    var previous = BranchRange(chunk, 0u, 0u);
    if nursery.are_loaded == 1u {
        previous = branch_ranges[slot_of(chunk)];
    }
    // Plants that have rotted away are left behind when their chunk's branches move.
    var kept = 0u;
    let end = previous.first + previous.count;
    for (var index = previous.first; index < end; index += plant_length(branches[index])) {
        kept += select(plant_length(branches[index]), 0u, is_gone(lives[index]));
    }
    let existing = kept + nursery.jobs[job].restored_count;
    var wanted = existing;
    for (var site = 0u; site < SITES * nursery.has_sprouts; site++) {
        wanted += select(0u, sprouts[site].branches, is_sprout_of(site, job));
    }
    let room = find_room(min(wanted, MAX_CHUNK_BRANCHES));

    // With too little room a loaded chunk stays put, and the host keeps a restored one's plants.
    var range = BranchRange(chunk, room.x, existing);
    let fits = room.y >= existing;
    if !fits || (wanted == kept && kept == previous.count) {
        range = previous;
    }
    for (var site = 0u; site < SITES * nursery.has_sprouts; site++) {
        if is_sprout_of(site, job) && fits && range.count + sprouts[site].branches <= room.y {
            sprouts[site].first = range.first + range.count;
            range.count += sprouts[site].branches;
        } else if is_sprout_of(site, job) {
            sprouts[site].is_alive = 0u;
            placements.skipped_plants++;
        }
    }
    take(range);
    branch_ranges[slot_of(chunk)] = range;
    placements.ranges[job] = range;
    placements.previous[job] = previous;
}

@compute @workgroup_size(1)
fn allocate_branches() {
    let slot_count = slot_of(vec2i(-1)) + 1u;
    for (var slot = 0u; slot < slot_count; slot++) {
        take(branch_ranges[slot]);
    }
    for (var index = 0u; index < manifest.departure_count; index++) {
        let slot = slot_of(manifest.departures[index].xy);
        placements.departures[index] = branch_ranges[slot];
        branch_ranges[slot].count *= 1u - manifest.evicts;
    }
    placements.skipped_plants = 0u;
    for (var job = 0u; job < nursery.job_count; job++) {
        place(job);
    }

    var live = 0u;
    for (var slot = 0u; slot < slot_count; slot++) {
        let range = branch_ranges[slot];
        for (var page = 0u; page < pages_for(range.count); page++) {
            live_pages.entries[live] = (range.first / PAGE + page) | (slot << 16u);
            live++;
        }
    }
    live_pages.groups = vec3u(live, 1u, 1u);
    placements.free_branches = POOL - live * PAGE;
}
