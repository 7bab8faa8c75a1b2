// Chunks on their way to and from the archive: ids alone, two to a word.

#import "voxels/cell.wgsl"

var cells: texture_storage_2d_array<r32uint, read_write>;
var<storage> jobs: array<ChunkJob>;
var<storage> incoming_blocks: array<u32>;
var<storage, read_write> outgoing_blocks: array<u32>;

// The first of the two columns that a word of a layer covers.
fn column_of(word: u32, job: u32) -> vec2i {
    return jobs[job].corner + vec2i(vec2u(2u * word % WIDTH, 2u * word / WIDTH));
}

// `id` is the word within a layer, the layer, and the job.
fn index_of(id: vec3u) -> u32 {
    return id.z * CHUNK_WORDS + id.y * (WIDTH * WIDTH / 2) + id.x;
}

@compute @workgroup_size(WIDTH * WIDTH / 2)
fn store_chunks(@builtin(global_invocation_id) id: vec3u) {
    let column = column_of(id.x, id.z);
    let first = block_in(textureLoad(cells, column, id.y).r);
    let second = block_in(textureLoad(cells, column + vec2i(1, 0), id.y).r);
    outgoing_blocks[index_of(id)] = first | (second << 16u);
}

@compute @workgroup_size(WIDTH * WIDTH / 2)
fn restore_chunks(@builtin(global_invocation_id) id: vec3u) {
    let column = column_of(id.x, id.z);
    let word = incoming_blocks[index_of(id)];
    textureStore(cells, column, id.y, vec4u(block_in(word)));
    textureStore(cells, column + vec2i(1, 0), id.y, vec4u(block_in(word >> 16u)));
}
