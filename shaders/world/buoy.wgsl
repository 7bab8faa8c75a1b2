// No liquid pushes a powder aside, so a light powder makes its own way up, and spreads into a raft.

#import "world/flow.wgsl"
#import "world/state.wgsl"

// Its chance to move in a tick.
const RISING = 0.3;

fn lifts(other: Layer, density: f32) -> bool {
    return role_of(other) == BODY && materials[id_of(other)].density > density;
}

// `motion`, unless the block floats. `above_sides` are the tiles above `room.beside`.
fn buoyed(block: Layer, room: Room, above_sides: vec2u, motion: Motion) -> Motion {
    let density = materials[id_of(block)].density;
    let is_afloat = materials[id_of(block)].motion == POWDER && motion.step.y == 0;
    // It steps out from under a load, or into liquid that stands higher, which it would else dam.
    let is_roofed = vec2(is_firm(above_sides.x), is_firm(above_sides.y));
    let is_freed = !is_roofed & vec2(is_firm(room.behind));
    let is_deeper = vec2(lifts(above_sides.x, density), lifts(above_sides.y, density));
    let is_liquid = vec2(lifts(room.beside.x, density), lifts(room.beside.y, density));
    let sides = is_liquid & (is_freed | is_deeper);
    let is_lifted = lifts(room.behind, density);
    if !is_afloat || !(is_lifted || any(sides)) {
        return motion;
    } else if random() >= RISING {
        return stay(with_speed(block, 0u), true);
    } else if is_lifted {
        return Motion(vec2i(0, -1), with_speed(block, 0u), true);
    }
    return sidestep(with_speed(block, 0u), sides, 0);
}
