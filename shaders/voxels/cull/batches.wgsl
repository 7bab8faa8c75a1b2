// Quads are culled one by one, in batches of 32 that share a word of each mask.

#import "voxels/outlook.wgsl"
#import "voxels/quad.wgsl"

const BATCH = 32u;
const PAGE_BATCHES = PAGE_QUADS / BATCH;
const BATCH_GROUP = 64u;

// A page of a chunk in view.
struct PageInView {
    page: u32,
    quads: u32,
}

// The draws that a list is split into, as the components of a mask or a count.
const SOLID = 0;
const CUT_OUT = 1;
const TRANSLUCENT = 2;
const DRAWS = 3;

// The number of a batch in the pool, from its number among those in view.
fn batch_in_pool(page: PageInView, batch: u32) -> u32 {
    return page.page * PAGE_BATCHES + batch % PAGE_BATCHES;
}

// The bits of the quads that it has.
fn quads_in_batch(page: PageInView, batch: u32) -> u32 {
    let count = page.quads - min(page.quads, batch % PAGE_BATCHES * BATCH);
    return select((1u << count) - 1u, 0xffffffffu, count >= BATCH);
}
