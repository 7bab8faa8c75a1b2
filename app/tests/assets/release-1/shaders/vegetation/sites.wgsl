// The places where plants can grow in one column of chunks: first the trees', then the shrubs', then
// the ground plants'. Each has its own part of the scratch buffers.

#import "host/vegetation"

const SITES_IN_LAYER = vec3u(TREE_SITES, SHRUB_SITES, GROUND_SITES);
const SYMBOLS_IN_SITE = vec3u(TREE_SYMBOLS, SHRUB_SYMBOLS, GROUND_SYMBOLS);
const BRANCHES_IN_SITE = vec3u(TREE_BRANCHES, SHRUB_BRANCHES, GROUND_BRANCHES);
const FIRST_SITE = vec3u(0, TREE_SITES, TREE_SITES + SHRUB_SITES);

struct Room {
    start: u32,
    size: u32,
}

// A site's part of a buffer in which the sites of each layer have `sizes`.
fn room_of(site: u32, sizes: vec3u) -> Room {
    let earlier = min(max(vec3u(site), FIRST_SITE) - FIRST_SITE, SITES_IN_LAYER);
    let layer = u32(site >= FIRST_SITE.y) + u32(site >= FIRST_SITE.z);
    return Room(dot(earlier, sizes), sizes[layer]);
}

// One symbol of a word, with its parameters.
struct Module {
    symbol: u32,
    arguments: array<f32, MAX_ARGUMENTS>,
}

fn arity_of(symbol: u32) -> u32 {
    return symbol >> ARITY_SHIFT;
}
