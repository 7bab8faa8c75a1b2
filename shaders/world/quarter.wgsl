// A fluid quarter. Blocks take their states with them, and those in flight are left to the sweeps.

#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/unit.wgsl"

var<uniform> swept_at: u32;

// The places of the core, in the order of their turns.
const CORE = vec4i(5, 6, 9, 10);

fn position_in(unit: Unit, place: i32) -> vec2i {
    return unit.start + vec2i((place & (UNIT - 1)) * unit.mirror, place >> 2u);
}

fn flies(position: vec2i) -> bool {
    return is_in_flight(role_of(load_tile(position)), load_state(position));
}

fn unswapped(places: vec4i, first: i32, second: i32) -> vec4i {
    let moved = select(places, vec4i(first), places == vec4i(second));
    return select(moved, vec4i(second), places == vec4i(first));
}

// The states of the blocks that are now in `places`.
fn fetch(unit: Unit, places: vec4i, goals: vec4i) -> vec4u {
    let halfway = unswapped(unswapped(places, CORE.w, goals.w), CORE.z, goals.z);
    let origins = unswapped(unswapped(halfway, CORE.y, goals.y), CORE.x, goals.x);
    return vec4u(
        load_state(position_in(unit, origins.x)),
        load_state(position_in(unit, origins.y)),
        load_state(position_in(unit, origins.z)),
        load_state(position_in(unit, origins.w)),
    );
}

fn put(unit: Unit, places: vec4i, fetched: vec4u) {
    store_state(position_in(unit, places.x), fetched.x);
    store_state(position_in(unit, places.y), fetched.y);
    store_state(position_in(unit, places.z), fetched.z);
    store_state(position_in(unit, places.w), fetched.w);
}

@compute @workgroup_size(64)
fn quarter(@builtin(global_invocation_id) id: vec3u) {
    let unit = unit_of(id.x);
    let held = vec4(swept_at == clock.tick) & vec4(
        flies(position_in(unit, CORE.x)),
        flies(position_in(unit, CORE.y)),
        flies(position_in(unit, CORE.z)),
        flies(position_in(unit, CORE.w)),
    );
    move_unit(unit, held);
    let goals = CORE + strides;
    if unit.is_listed && any(goals != CORE) {
        let in_core = fetch(unit, CORE, goals);
        let at_goals = fetch(unit, goals, goals);
        put(unit, CORE, in_core);
        put(unit, goals, at_goals);
    }
    if unit.is_listed && (has_rippled || any(held)) {
        rouse(unit.corner + 1);
    }
}
