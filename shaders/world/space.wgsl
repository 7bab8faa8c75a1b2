// Where a tile, block or chunk of the endless world lives in the wrapping world texture.

#import "host/world"
#import "shared/random.wgsl"

var<uniform> clock: Clock;
// `xy` is the chunk in the slot, `z` whether there is one, and `w` whether a fire is near.
var<uniform> slots: array<vec4i, MAX_SLOTS>;

const CHUNK_SHIFT = u32(firstTrailingBit(CHUNK));
const BLOCK_SHIFT = u32(firstTrailingBit(BLOCK));

fn texel_of(position: vec2i) -> vec2i {
    return position & vec2i(clock.wrap);
}

// The index of the square of side 2^shift that holds `position`, among those of the texture.
fn cell_index(position: vec2i, shift: u32) -> u32 {
    let cell = texel_of(position) >> vec2u(shift);
    return u32(cell.y * ((clock.wrap + 1) >> shift) + cell.x);
}

fn block_index(position: vec2i) -> u32 {
    return cell_index(position, BLOCK_SHIFT);
}

fn block_texel(position: vec2i) -> vec2i {
    return texel_of(position) >> vec2u(BLOCK_SHIFT);
}

fn slot_of(chunk: vec2i) -> u32 {
    return cell_index(chunk * CHUNK, CHUNK_SHIFT);
}

fn chunk_of(position: vec2i) -> vec2i {
    return position >> vec2u(CHUNK_SHIFT);
}

fn is_loaded(position: vec2i) -> bool {
    return all(slots[cell_index(position, CHUNK_SHIFT)].xyz == vec3i(chunk_of(position), 1));
}

// How many times faster than usual plants live here.
fn pace_at(position: vec2i) -> f32 {
    let is_near_fire = slots[cell_index(position, CHUNK_SHIFT)].w == 1;
    return select(clock.pace, min(clock.pace, 1.0), is_near_fire);
}

// Whether a square of at most a chunk's size is loaded, with no discontinuity in it.
fn is_continuous(low: vec2i, high: vec2i) -> bool {
    return is_loaded(low)
        && is_loaded(high)
        && is_loaded(vec2i(low.x, high.y))
        && is_loaded(vec2i(high.x, low.y));
}

// The tile that a texel holds; `z` is whether it holds any.
fn tile_at_texel(texel: vec2i) -> vec3i {
    let slot = slots[cell_index(texel, CHUNK_SHIFT)];
    return vec3i(slot.xy * CHUNK + (texel & vec2i(CHUNK - 1)), slot.z);
}

// A salt for one use of randomness that is the same in every tick.
fn world_salt(purpose: u32) -> u32 {
    return hash(clock.seed ^ hash(purpose));
}

// A salt for one use of randomness in this tick.
fn tick_salt(purpose: u32) -> u32 {
    return hash(world_salt(purpose) + clock.tick);
}
