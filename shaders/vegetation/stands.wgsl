// A plant as placement sees it. Each layer has a stand for each of its cells on the maps.

#import "vegetation/habitat.wgsl"
#import "vegetation/sites.wgsl"

struct Stand {
    exists: bool,
    x: u32,
    species: u32,
    bears_seed: bool,
}

fn pack_stand(stand: Stand) -> u32 {
    let bits = (1u << 17u) | (u32(stand.bears_seed) << 16u) | (stand.species << 8u) | stand.x;
    return select(0u, bits, stand.exists);
}

fn unpack_stand(bits: u32) -> Stand {
    return Stand(bits != 0u, bits & 0xffu, (bits >> 8u) & 0xffu, (bits & (1u << 16u)) != 0u);
}

fn stand_index(layer: u32, x: u32) -> u32 {
    return 2u * FIRST_SITE[layer] + x * SITES_IN_LAYER[layer] / CHUNK;
}
