// Asks for the plants in some blocks to be drawn anew. All other blocks keep what they show.

#import "vegetation/outline.wgsl"

var<storage, read_write> redrawn_in: array<atomic<u32>>;

fn mark_redrawn(position: vec2i, is_landing: bool) {
    let index = block_index(position);
    // Whoever displaces this run's mark of a landing puts it back.
    if atomicExchange(&redrawn_in[index], redraw_mark(is_landing)) == redraw_mark(true) {
        atomicStore(&redrawn_in[index], redraw_mark(true));
    }
}

fn redraw(position: vec2i) {
    mark_redrawn(position, false);
}

fn redraw_under(branch: Branch, outline: Outline, chunk: vec2i) {
    let blocks = blocks_under(branch, outline, chunk);
    for (var y = blocks.y; y <= blocks.w && outline.shape != 0u; y += BLOCK) {
        for (var x = blocks.x; x <= blocks.z; x += BLOCK) {
            mark_redrawn(vec2i(x, y), is_landing_timber(outline));
        }
    }
}
