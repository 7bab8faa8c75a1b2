// Walks the tiles of the listed clumps.
// A few invocations share a clump's rows, and visit only what its ellipse can cover.

#import "vegetation/clump.wgsl"

var<uniform> leaf_draw: vec4u;

struct Walk {
    // The tile, from the clump's centre.
    tile: vec2i,
    last_column: i32,
    last_row: i32,
}

fn starting_row(clump: Clump, row: i32, last_row: i32) -> Walk {
    let height = max(abs(f32(row)) - 0.5 * abs(clump.droop) * clump.radii.x, 0.0) / clump.radii.y;
    let reach = i32(clump.radii.x * sqrt(saturate(1.0 - height * height)) + 0.001);
    let first = max(-reach, CANVAS_LOW - clump.centre.x);
    let last = min(reach, CANVAS_LOW + CANVAS_SIDE - 1 - clump.centre.x);
    return Walk(vec2i(first, row), last, last_row);
}

// A spare invocation's quad is garbage, and its walk is done from the start.
fn quad_for(invocation: u32) -> Quad {
    return load_quad(LAST_QUAD - invocation / LANES_IN_CLUMP);
}

fn start_walk(clump: Clump, invocation: u32) -> Walk {
    let is_listed = invocation / LANES_IN_CLUMP < leaf_draw.x / VERTICES_IN_QUAD;
    let last_row = min(reach_of_clump(clump).y, CANVAS_LOW + CANVAS_SIDE - 1 - clump.centre.y);
    let first_row = max(-reach_of_clump(clump).y, CANVAS_LOW - clump.centre.y);
    let row = first_row + i32(invocation % LANES_IN_CLUMP);
    return starting_row(clump, row, select(row - 1, last_row, is_listed));
}

fn walk_on(clump: Clump, walk: Walk) -> Walk {
    let is_row_done = walk.tile.x >= walk.last_column;
    let next = starting_row(clump, walk.tile.y + LANES_IN_CLUMP, walk.last_row);
    return Walk(
        select(walk.tile + vec2i(1, 0), next.tile, is_row_done),
        select(walk.last_column, next.last_column, is_row_done),
        walk.last_row,
    );
}

fn is_on_tile(walk: Walk) -> bool {
    return walk.tile.x <= walk.last_column;
}

fn is_done(walk: Walk) -> bool {
    return walk.tile.y > walk.last_row;
}
