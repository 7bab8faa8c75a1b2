// Asks for the plants in some blocks to be drawn anew. All other blocks keep what they show.

#import "vegetation/outline.wgsl"

// For each block, the last run that asked.
var<storage, read_write> redrawn_in: array<atomic<u32>>;

fn redraw(position: vec2i) {
    atomicStore(&redrawn_in[block_index(position)], clock.run);
}

fn redraw_under(branch: Branch, outline: Outline, chunk: vec2i) {
    let blocks = blocks_under(branch, outline, chunk);
    for (var y = blocks.y; y <= blocks.w && outline.shape != 0u; y += BLOCK) {
        for (var x = blocks.x; x <= blocks.z; x += BLOCK) {
            redraw(vec2i(x, y));
        }
    }
}
