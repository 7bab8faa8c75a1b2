// Makes the spans of the next level, twice as long, by joining two of the level below. A direction
// that lies between two of theirs is the mean of the two ways round.
// One invocation makes one probe's.

#import "lighting/spans.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;

@compute @workgroup_size(64)
fn extend_spans(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let axis = group.y;
    let level = min(params.iteration + 1u, TOP_LEVEL - 1u);
    let half = 1 << (level - 1u);
    let grid = level_of(level, axis);
    let column = i32(id.x) / grid.rows;
    if column >= grid.columns {
        return;
    }
    let along = (column << level) - grid.phase;
    let row = i32(id.x) - column * grid.rows;
    let whole = fan_at(level, axis, along);
    let near = fan_at(level - 1u, axis, along);
    let far = fan_at(level - 1u, axis, along + half);

    var rise = -half;
    var flatter = load_span(near, row, rise);
    store_span(whole, row, 2 * rise, joined(flatter, load_span(far, row + rise, rise)));
    loop {
        let steeper = load_span(near, row, rise + 1);
        let flatter_first = joined(flatter, load_span(far, row + rise, rise + 1));
        let steeper_first = joined(steeper, load_span(far, row + rise + 1, rise));
        store_span(whole, row, 2 * rise + 1, blended(flatter_first, steeper_first));
        let straight_on = joined(steeper, load_span(far, row + rise + 1, rise + 1));
        store_span(whole, row, 2 * rise + 2, straight_on);
        flatter = steeper;
        continuing {
            rise++;
            break if rise == half;
        }
    }
}
