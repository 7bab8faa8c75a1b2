// Appends to a block list that was cleared to zero. `world/block_list.wgsl` reads it.

struct GrowingList {
    groups: array<atomic<u32>, 3>,
    count: atomic<u32>,
    origins: array<vec2i>,
}

var<storage, read_write> list: GrowingList;

const MAX_GROUPS = 65535u;

fn append(origin: vec2i, blocks_per_group: u32) {
    let index = atomicAdd(&list.count, 1u);
    list.origins[index] = origin;
    if index % blocks_per_group == 0u {
        atomicMax(&list.groups[0], min(index / blocks_per_group + 1u, MAX_GROUPS));
    }
    if index == 0u {
        atomicStore(&list.groups[1], 1u);
        atomicStore(&list.groups[2], 1u);
    }
}
