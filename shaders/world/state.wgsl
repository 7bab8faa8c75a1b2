// A block's state is a word that moves with it. Zero is a block at rest, at its material's own
// temperature, so a node that knows only tiles still makes sound ones.
//
//   bits 0-16    its heat, signed
//   bit 17       whether it has been disturbed
//   bits 18-31   its velocity; or a solid's current; or for how long a gap has been a void

#import "host/matter"
#import "world/tile.wgsl"

alias State = u32;

const HEAT_BITS = 17u;
const MOST_HEAT = (1 << (HEAT_BITS - 1u)) - 1;
// It was placed by hand, or has flowed, melted or set. See `world/heat/conduct.wgsl`.
const IS_DISTURBED = 1u << HEAT_BITS;
const MOTION_SHIFT = 18u;
const THERMAL_MASK = (1u << MOTION_SHIFT) - 1u;
const SPEED_BITS = 7u;
// A velocity counts in this many steps to a tile a tick.
const SPEED_STEPS = 16.0;
const FASTEST = 63;

fn heat_of(state: State) -> i32 {
    return i32(state << (32u - HEAT_BITS)) >> (32u - HEAT_BITS);
}

fn with_heat(state: State, heat: i32) -> State {
    let mask = IS_DISTURBED - 1u;
    return (state & ~mask) | (u32(clamp(heat, -MOST_HEAT, MOST_HEAT)) & mask);
}

fn velocity_of(state: State) -> vec2i {
    return vec2i(vec2u(state << SPEED_BITS, state)) >> vec2u(32u - SPEED_BITS);
}

fn with_velocity(state: State, velocity: vec2i) -> State {
    let bits = vec2u(clamp(velocity, vec2i(-FASTEST), vec2i(FASTEST))) << vec2u(32u - SPEED_BITS);
    return (state & THERMAL_MASK) | (bits.x >> SPEED_BITS) | bits.y;
}

// The state of a block that has turned from one material into another, other than by heat. It is
// as warm as before, unless one of the two is hot or cold by nature.
fn converted_state(state: State, before: u32, after: u32) -> State {
    let is_alike = materials[before].temperature == materials[after].temperature;
    let heat = f32(heat_of(state)) * (materials[after].capacity / materials[before].capacity);
    let keeps_heat = is_alike && !has_trait(after, IS_STEADY);
    let converted = with_heat(state & IS_DISTURBED, select(0, i32(round(heat)), keeps_heat));
    return select(select(converted, 0u, after == AIR), state, before == after);
}

// `OBSTACLE`, `GAP`, `BODY` or `GRAIN`, from a material's word `surge`.
fn role_in(surge: u32) -> u32 {
    return surge & 3u;
}

fn role_of(block: Layer) -> u32 {
    return role_in(materials[id_of(block)].surge);
}

// Whether a block moves by its velocity. One that only creeps is left to the fluid quarters.
fn is_in_flight(role: u32, state: State) -> bool {
    let velocity = velocity_of(state);
    let least = select(1, 3, role == BODY);
    return role >= BODY && (velocity.y < 0 || max(abs(velocity.x), velocity.y) >= least);
}
