// The square of four by four tiles that an invocation takes, in the blocks that the buds listed.

#import "vegetation/leaves/power.wgsl"
#import "world/block_list.wgsl"

var<storage, read> leafy_blocks: BlockList;
// The seed leaves, then the next state, and between two ticks zero.
var<storage, read_write> shoots: array<u32>;

const CELLS_IN_BLOCK = 16u;
const CELL_GROUP = CELLS_IN_BLOCK * BLOCKS_IN_GROUP;

// Its lower left tile; `z` is whether there is one.
fn cell_of(invocation: u32) -> vec3i {
    let entry = invocation / CELLS_IN_BLOCK;
    let in_block = vec2i(vec2u(invocation, invocation / 4u) % 4u) * TILES_IN_WORD;
    let is_listed = entry < leafy_blocks.count;
    return vec3i(leafy_blocks.origins[entry * u32(is_listed)] + in_block, i32(is_listed));
}

fn words_of(cell: vec2i) -> vec4u {
    return word_index(cell) + vec4u(0u, 1u, 2u, 3u) * (u32(clock.wrap + 1) / TILES_IN_WORD);
}

fn load_shoots(words: vec4u) -> Powers {
    return Powers(shoots[words.x], shoots[words.y], shoots[words.z], shoots[words.w]);
}

fn store_shoots(words: vec4u, powers: Powers) {
    shoots[words.x] = powers.x;
    shoots[words.y] = powers.y;
    shoots[words.z] = powers.z;
    shoots[words.w] = powers.w;
}
