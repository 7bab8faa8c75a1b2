// Draws lots among the pieces of timber that may move. One moves in a tick, so none meets another.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/timber/rest.wgsl"

var<storage, read> reacting_blocks: BlockList;
var<storage, read_write> timber_ticket: array<atomic<u32>, 4>;

// An invocation takes a column of a block.
@compute @workgroup_size(BLOCK)
fn watch(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let foot = reacting_blocks.origins[group.x] + vec2i(i32(lane), 0);
    var loose = 0u;
    for (var row = 0u; row < BLOCK; row++) {
        loose |= u32(is_loose(load_tile(foot + vec2i(0, i32(row))))) << row;
    }
    for (; loose != 0u; loose &= loose - 1u) {
        let position = foot + vec2i(0, i32(firstTrailingBit(loose)));
        if (load_tile(position) & NOTE_BITS) != note_for(position) {
            // By block, so that a crumb does not wait for a trunk.
            let lot = hash_at(foot & vec2i(-BLOCK), tick_salt(SALT_TIMBER));
            atomicMax(&timber_ticket[3], (lot & ~TEXEL_BITS) | cell_index(position, 0u));
            atomicStore(&timber_ticket[0], 1u);
            atomicStore(&timber_ticket[1], 1u);
            atomicStore(&timber_ticket[2], 1u);
            stir(position);
        }
    }
}
