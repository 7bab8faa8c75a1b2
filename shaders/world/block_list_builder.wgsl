// Appends to a block list that was cleared to zero. `world/block_list.wgsl` reads it.

struct GrowingList {
    groups: array<atomic<u32>, 3>,
    count: atomic<u32>,
    origins: array<vec2i>,
}

var<storage, read_write> list: GrowingList;

const MAX_GROUPS = 65535u;

// The index of the first of `count` new entries.
fn reserve(count: u32, blocks_per_group: u32) -> u32 {
    let first = atomicAdd(&list.count, count);
    atomicMax(&list.groups[0], min((first + count - 1u) / blocks_per_group + 1u, MAX_GROUPS));
    if first == 0u {
        atomicStore(&list.groups[1], 1u);
        atomicStore(&list.groups[2], 1u);
    }
    return first;
}

fn append(origin: vec2i, blocks_per_group: u32) {
    list.origins[reserve(1u, blocks_per_group)] = origin;
}
