// Fills the pits and hollows of each crown and drops its stray leaves, which would cost many quads.

#import "voxels/trees/stamp.wgsl"

var<storage, read> stamp_drafts: array<u32>;
var tree_stamps: texture_storage_2d<rgba32uint, write>;

// Of the six blocks that share a face with it, a gap is filled by this many.
const FILLED_BY = 4u;

fn draft_at(form: u32, column: vec2i) -> vec2u {
    if !is_in_stamp(column) {
        return vec2u(0u);
    }
    return vec2u(
        stamp_drafts[draft_word(form, column, WOOD)],
        stamp_drafts[draft_word(form, column, LEAVES)],
    );
}

fn filled_at(form: u32, column: vec2i) -> u32 {
    let draft = draft_at(form, column);
    return draft.x | draft.y;
}

@compute @workgroup_size(8, 8)
fn smooth_crowns(@builtin(global_invocation_id) id: vec3u) {
    let column = vec2i(id.xy) - STAMP_REACH;
    let draft = draft_at(id.z, column);
    let here = draft.x | draft.y;
    let sides = vec4u(
        filled_at(id.z, column - vec2i(1, 0)),
        filled_at(id.z, column + vec2i(1, 0)),
        filled_at(id.z, column - vec2i(0, 1)),
        filled_at(id.z, column + vec2i(0, 1)),
    );
    var leaves = 0u;
    for (var y = 0u; y < STAMP_HEIGHT; y++) {
        let bit = 1u << y;
        let beside = dot((sides >> vec4u(y)) & vec4u(1u), vec4u(1u));
        let neighbours = beside + countOneBits(here & ((bit << 1u) | (bit >> 1u)));
        leaves |= select(0u, bit, neighbours >= select(FILLED_BY, 1u, (draft.y & bit) != 0u));
    }
    if is_in_stamp(column) {
        textureStore(
            tree_stamps,
            stamp_texel(id.z, column),
            vec4u(draft.x, leaves & ~draft.x, 0u, 0u),
        );
    }
}
