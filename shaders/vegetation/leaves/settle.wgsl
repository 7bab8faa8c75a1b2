// Makes the leaf automaton's next state its present one, and has the plants drawn anew wherever a
// leaf has come or gone.

#import "vegetation/leaves/cells.wgsl"
#import "vegetation/redraw.wgsl"

var foliage: texture_storage_2d<r32uint, read_write>;

fn exchange(position: vec2i, word: u32) -> u32 {
    let before = textureLoad(foliage, word_texel(position)).x;
    textureStore(foliage, word_texel(position), vec4u(word));
    return before;
}

@compute @workgroup_size(CELL_GROUP)
fn settle(@builtin(global_invocation_id) id: vec3u) {
    let listed = cell_of(id.x);
    let cell = listed.xy;
    let words = words_of(cell);
    if listed.z == 0 {
        return;
    }
    let next = load_shoots(words);
    store_shoots(words, Powers(0u));
    let before = Powers(
        exchange(cell, next.x),
        exchange(cell + vec2i(0, 1), next.y),
        exchange(cell + vec2i(0, 2), next.z),
        exchange(cell + vec2i(0, 3), next.w),
    );
    if any(has_leaf(before) != has_leaf(next)) {
        redraw(cell);
    }
}
