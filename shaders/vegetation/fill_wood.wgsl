// Fills each quad of wood, row by row. Most cover a dozen tiles, which is too few for the
// rasterizer to pay, but its rules are kept, so a convex quad has the same tiles as in `wood.wgsl`.

#import "vegetation/strip.wgsl"

var<uniform> wood_draw: vec4u;

// A quad's four edges, each from its lower end, so that neighbours work out a shared one alike.
struct Edges {
    x: vec4f,
    low: vec4f,
    high: vec4f,
    slant: vec4f,
}

// Rasterizers round corners to this many steps in a tile.
const SUBPIXELS = 256.0;

fn edges_of(corners: mat4x2f) -> Edges {
    let x = round(transpose(corners)[0] * SUBPIXELS) / SUBPIXELS;
    let y = round(transpose(corners)[1] * SUBPIXELS) / SUBPIXELS;
    let rises = y < y.yzwx;
    let lower_x = select(x.yzwx, x, rises);
    let slant = (select(x, x.yzwx, rises) - lower_x) / max(abs(y.yzwx - y), vec4f(1e-6));
    return Edges(lower_x, min(y, y.yzwx), max(y, y.yzwx), slant);
}

fn least(values: vec4f) -> f32 {
    return min(min(values.x, values.y), min(values.z, values.w));
}

// The first tile whose middle is not before `low`, and the same for `high`, on the canvas.
fn tiles_between(low: f32, high: f32) -> vec2i {
    let tiles = ceil(vec2f(low, high) - 0.5);
    return vec2i(clamp(tiles, vec2f(CANVAS_LOW), vec2f(CANVAS_LOW + CANVAS_SIDE)));
}

fn tiles_in_row(edges: Edges, row: i32) -> vec2i {
    let y = vec4f(f32(row) + 0.5);
    let crosses = (edges.low <= y) & (y < edges.high);
    let x = edges.x + (y - edges.low) * edges.slant;
    let nowhere = vec4f(CANVAS_SIDE);
    return tiles_between(least(select(nowhere, x, crosses)), -least(select(nowhere, -x, crosses)));
}

// Turns an offset from a triangle's corner into shares of the two sides that meet there.
fn shares_of(side: vec2f, other: vec2f) -> mat2x2f {
    return mat2x2f(other.y, -side.y, -other.x, side.x) * (1.0 / determinant(mat2x2f(side, other)));
}

@compute @workgroup_size(FILL_GROUP)
fn fill_wood(@builtin(global_invocation_id) id: vec3u) {
    let quad = load_quad(id.x);
    let start = rib_of(quad, 0u);
    let end = rib_of(quad, 1u);
    let corners =
        mat4x2f(on_rib(start, 0.0), on_rib(end, 0.0), on_rib(end, 1.0), on_rib(start, 1.0));
    let edges = edges_of(corners);
    let rows = tiles_between(least(edges.low), -least(-edges.high));
    if id.x >= wood_draw.x / VERTICES_IN_QUAD || rows.x >= rows.y {
        return;
    }
    let looks = mat2x4f(look_of(quad, start), look_of(quad, end));
    let identity = identify(quad);
    let depth = depth_of(Branch(0u, 0u, quad.shape));
    let in_first = shares_of(corners[1] - corners[0], corners[3] - corners[0]);
    let in_second = shares_of(corners[3] - corners[2], corners[1] - corners[2]);

    // One loop for rows and columns, so that quads that lie differently do not wait for each other.
    var row = rows.x - 1;
    var columns = vec2i(0);
    loop {
        let is_row_done = columns.x >= columns.y;
        row += i32(is_row_done);
        columns = select(columns, tiles_in_row(edges, row), is_row_done);
        let point = vec2f(vec2i(columns.x, row)) + 0.5;
        let from_start = in_first * (point - corners[0]);
        let is_in_first = from_start.x + from_start.y < 1.0;
        let shares = select(1.0 - in_second * (point - corners[2]), from_start, is_in_first);
        if columns.x < columns.y {
            let place = vec2f(mix(start.t, end.t, shares.x), shares.y);
            let look = select(looks[1], looks[0], is_in_first);
            put_bark(vec2i(columns.x, row), place, look, identity, depth);
        }
        continuing {
            columns.x++;
            break if columns.x >= columns.y && row + 1 >= rows.y;
        }
    }
}
