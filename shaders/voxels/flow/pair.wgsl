// What the automaton's two nodes share. Whole blocks change places, so none is made or lost; only a
// plant is, when something takes its place or its ground goes.

#import "voxels/look.wgsl"
#import "voxels/traits.wgsl"

var cells: texture_storage_2d_array<r32uint, read_write>;
var<storage> flowed: array<FlowJob>;
// After the step's number, the sections of each slot that it has changed.
var<storage, read_write> stirred: array<atomic<u32>>;

const PAIR_LENGTH = 2 * WIDTH;

fn column_of(job: FlowJob, along: u32, across: u32) -> vec2i {
    return fine_texel(job.corner + job.along * i32(along) + job.along.yx * i32(across));
}

fn gives_way(block: u32, traits: Traits) -> bool {
    return block == AIR || is_plant(traits.look);
}

// The light stays, until the chunk is lit again.
fn put(column: vec2i, y: i32, block: u32) {
    textureStore(cells, column, y, vec4u((textureLoad(cells, column, y).r & ~ID_BITS) | block));
}

fn stir(column: vec2i, sections: u32) {
    if sections != 0u {
        atomicOr(&stirred[2 + column.y / WIDTH * FINE_ACROSS + column.x / WIDTH], sections);
    }
}

// The sections of a layer and of the one below it.
fn sections_of_step(y: i32) -> u32 {
    return (1u << u32(y / WIDTH)) | (1u << u32((y - 1) / WIDTH));
}
