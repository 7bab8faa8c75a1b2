// Copies what lives on a chunk beside its tiles to and from the host. A chunk's fields are the
// words of `foliage`, and then its cells of `soil_water`, each row by row from the bottom.

#import "vegetation/leaves/power.wgsl"
#import "world/soil.wgsl"

var<uniform> manifest: Manifest;
var foliage: texture_storage_2d<r32uint, read_write>;
// As bits, so that any value comes back as it was.
var<storage, read_write> soil_water: array<u32>;
var<storage, read> incoming_fields: array<u32>;
// The fields of the chunks follow the tiles of all of them.
var<storage, read_write> outgoing_tiles: array<u32>;

const LEAF_WORDS = CHUNK * CHUNK / TILES_IN_WORD;
const_assert LEAF_WORDS + CHUNK * CHUNK / (SOIL_CELL * SOIL_CELL) == FIELD_WORDS;

// The lower left tile of what a word stands for.
fn position_of(word: i32, chunk: vec2i) -> vec2i {
    let is_leaves = word < LEAF_WORDS;
    let size = select(vec2i(SOIL_CELL), vec2i(TILES_IN_WORD, 1), is_leaves);
    let index = select(word - LEAF_WORDS, word, is_leaves);
    let across = CHUNK / size.x;
    return chunk * CHUNK + vec2i(index % across, index / across) * size;
}

fn put_word(word: i32, chunk: vec2i, value: u32) {
    let position = position_of(word, chunk);
    if word < LEAF_WORDS {
        textureStore(foliage, word_texel(position), vec4u(value));
    } else {
        soil_water[soil_index(position)] = value;
    }
}

@compute @workgroup_size(64)
fn store(@builtin(global_invocation_id) id: vec3u) {
    let position = position_of(i32(id.x), manifest.departures[id.y].xy);
    let leaves = textureLoad(foliage, word_texel(position)).x;
    let first = manifest.departure_count * CHUNK * CHUNK + id.y * FIELD_WORDS;
    let water = soil_water[soil_index(position)];
    outgoing_tiles[first + id.x] = select(water, leaves, id.x < LEAF_WORDS);
}

@compute @workgroup_size(64)
fn restore(@builtin(global_invocation_id) id: vec3u) {
    put_word(i32(id.x), manifest.arrivals[id.y].xy, incoming_fields[id.y * FIELD_WORDS + id.x]);
}

@compute @workgroup_size(64)
fn blank(@builtin(global_invocation_id) id: vec3u) {
    put_word(i32(id.x), manifest.arrivals[id.y].xy, 0u);
}
