// The states of the world's blocks, for nodes that change them.

#import "world/state.wgsl"

var states: texture_storage_2d<r32uint, read_write>;

fn load_state(position: vec2i) -> State {
    return textureLoad(states, texel_of(position)).x;
}

fn store_state(position: vec2i, state: State) {
    textureStore(states, texel_of(position), vec4u(state));
}
