// Copies the states of a chunk's blocks to and from the host, and then its pressures, each row by
// row from the bottom. Between ticks a pressure has no spring. In those bits, the first tile of
// each block carries the block's mark, so that a flood goes on exactly as it would have.

#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/surge/pressure.wgsl"

var<uniform> manifest: Manifest;
var<storage, read> incoming_states: array<u32>;
// The states of the chunks follow the tiles and the fields of all of them.
var<storage, read_write> outgoing_tiles: array<u32>;

const TILES = CHUNK * CHUNK;

fn word_of(id: vec3u) -> u32 {
    return id.z * STATE_WORDS + id.y * CHUNK + id.x;
}

fn leads_block(id: vec3u) -> bool {
    return all(id.xy % BLOCK == vec2u(0u));
}

fn put(id: vec3u, state: State, pressure: u32) {
    let position = manifest.arrivals[id.z].xy * CHUNK + vec2i(id.xy);
    store_state(position, state);
    store_pressure(position, pressure & ~STIFFNESS_MASK);
    let left = pressure & STIFFNESS_MASK;
    if leads_block(id) {
        atomicStore(&surges_until[block_index(position)], clock.tick + left);
    }
    if left != 0u {
        let chunk = cell_index(position, CHUNK_SHIFT);
        atomicStore(&chunk_surges_until[chunk], clock.tick + SURGE_TICKS);
    }
}

@compute @workgroup_size(8, 8)
fn store(@builtin(global_invocation_id) id: vec3u) {
    let position = manifest.departures[id.z].xy * CHUNK + vec2i(id.xy);
    let word = manifest.departure_count * (TILES + FIELD_WORDS) + word_of(id);
    let left = ticks_left(atomicLoad(&surges_until[block_index(position)])) * u32(leads_block(id));
    outgoing_tiles[word] = load_state(position);
    outgoing_tiles[word + TILES] = (load_pressure(position) & ~STIFFNESS_MASK) | left;
}

@compute @workgroup_size(8, 8)
fn restore(@builtin(global_invocation_id) id: vec3u) {
    put(id, incoming_states[word_of(id)], incoming_states[word_of(id) + TILES]);
}

@compute @workgroup_size(8, 8)
fn blank(@builtin(global_invocation_id) id: vec3u) {
    put(id, 0u, 0u);
}
