// Where the sweeps have work. A mark is the tick in which it lapses.

#import "world/space.wgsl"

// Invocations that write the same mark all write the same value.
var<storage, read_write> surges_until: array<atomic<u32>>;
var<storage, read_write> chunk_surges_until: array<atomic<u32>>;

const SURGE_TICKS = 3u;

// Has the sweeps visit the block, and those beside it in their direction.
fn rouse(position: vec2i) {
    atomicStore(&surges_until[block_index(position)], clock.tick + SURGE_TICKS);
    atomicStore(&chunk_surges_until[cell_index(position, CHUNK_SHIFT)], clock.tick + SURGE_TICKS);
}

// For how many ticks a mark holds, this one included.
fn ticks_left(mark: u32) -> u32 {
    let left = mark - clock.tick;
    return select(0u, left, left <= SURGE_TICKS);
}
