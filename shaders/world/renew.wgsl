// Gives a block that is about to be placed by hand a fresh state.

#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/surge/pressure.wgsl"

fn renew(position: vec2i, block: Layer) -> State {
    store_pressure(position, 0u);
    rouse(position);
    return select(IS_DISTURBED, 0u, id_of(block) == AIR);
}
