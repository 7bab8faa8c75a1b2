// Makes the spans of the next level, twice as long, by joining two of the level below. A direction
// that lies between two of theirs is the mean of the two ways round.

#import "lighting/spans.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;

@compute @workgroup_size(128)
fn extend_spans(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let below = min(params.iteration, TOP_LEVEL - 1u);
    let level = below + 1u;
    let grid = level_of(level, group.y);
    // An invocation takes one direction of the level below, and makes it and the next one of this level.
    let rays_below = (2 << below) + 1;
    let line = i32(id.x) / grid.rows;
    let column = line / rays_below;
    if column >= grid.columns {
        return;
    }
    let start = vec2i((column << level) - grid.phase, i32(id.x) - line * grid.rows);
    let rise = line - column * rays_below - (1 << below);
    let halves = level_of(below, group.y);
    let middle = start + vec2i(1 << below, rise);
    let first = load_span(below, halves, start, rise);
    store_span(level, grid, start, 2 * rise, joined(first, load_span(below, halves, middle, rise)));
    if rise < (1 << below) {
        let flatter_first = joined(first, load_span(below, halves, middle, rise + 1));
        let steeper_first = joined(load_span(below, halves, start, rise + 1), load_span(below, halves, middle + vec2i(0, 1), rise));
        store_span(level, grid, start, 2 * rise + 1, blended(flatter_first, steeper_first));
    }
}
