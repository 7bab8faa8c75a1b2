// The fine or the coarse volume, for the shaders that serve both. A chunk has sixteen sections in
// either; a coarse one is half as many cells along each side.

#import "voxels/cell.wgsl"

struct Volume {
    // 0 for the fine one and 1 for the coarse one: a cell's side is 1 << this many blocks.
    level: u32,
    // The cells along a section.
    side: i32,
    slots_across: i32,
}

fn volume_at(level: u32) -> Volume {
    return Volume(level, WIDTH >> level, select(FINE_ACROSS, COARSE_ACROSS, level == 1u));
}

// Whether the chunk that is `step` from a job's is loaded.
fn has_neighbour(job: ChunkJob, step: vec2i) -> bool {
    return extractBits(job.neighbours, u32(4 + step.x + 3 * step.y), 1u) == 1u;
}

// A column that is counted from a job's corner.
fn texel_of(volume: Volume, job: ChunkJob, column: vec2i) -> vec2i {
    return wrapped(job.corner + column, volume.side * volume.slots_across);
}
