// Keeps a block's state in step when a rule has turned it into another material.

#import "world/states.wgsl"
#import "world/surge/marks.wgsl"

fn convert(position: vec2i, before: Tile, after: Tile) {
    let state = converted_state(load_state(position), id_of(before), id_of(after));
    store_state(position, state);
    // A lid that goes lets out what it held down.
    let roles = vec2u(role_of(before), role_of(after));
    if roles.x != roles.y && (any(roles == vec2(BODY)) || roles.x == OBSTACLE) {
        rouse(position);
    }
}
