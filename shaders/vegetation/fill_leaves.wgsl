// Fills each clump of leaves.
// A few invocations share its rows, and visit only what its ellipse can cover.

#import "vegetation/clump.wgsl"

var<uniform> leaf_draw: vec4u;

// The first and the last tile of a row, from the centre, on the canvas.
fn tiles_in_row(clump: Clump, row: i32) -> vec2i {
    let height = max(abs(f32(row)) - 0.5 * abs(clump.droop) * clump.radii.x, 0.0) / clump.radii.y;
    let reach = i32(clump.radii.x * sqrt(saturate(1.0 - height * height)) + 0.001);
    return vec2i(
        max(-reach, CANVAS_LOW - clump.centre.x),
        min(reach, CANVAS_LOW + CANVAS_SIDE - 1 - clump.centre.x),
    );
}

@compute @workgroup_size(FILL_GROUP)
fn fill_leaves(@builtin(global_invocation_id) id: vec3u) {
    let entry = id.x / LANES_IN_CLUMP;
    let quad = load_quad(LAST_QUAD - entry);
    let clump = clump_of(quad);
    let last_row = min(reach_of(clump).y, CANVAS_LOW + CANVAS_SIDE - 1 - clump.centre.y);
    var row = max(-reach_of(clump).y, CANVAS_LOW - clump.centre.y) + i32(id.x % LANES_IN_CLUMP);
    var columns = tiles_in_row(clump, row);
    if entry >= leaf_draw.x / VERTICES_IN_QUAD || row > last_row {
        return;
    }
    // A spare invocation's quad is garbage, and so is the slot that this looks up.
    let identity = identify(quad);
    loop {
        if columns.x <= columns.y {
            put_leaf(clump, vec2i(columns.x, row), identity);
        }
        continuing {
            let is_row_done = columns.x >= columns.y;
            row += select(0, LANES_IN_CLUMP, is_row_done);
            columns = select(columns + vec2i(1, 0), tiles_in_row(clump, row), is_row_done);
            break if row > last_row;
        }
    }
}
