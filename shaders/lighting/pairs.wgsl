// Cones are merged for two probes of a row at a time: one in a column that the level above has too,
// and the one between such columns that looks at it.

#import "lighting/spans.wgsl"

struct Pair {
    shared_probe: vec2i,
    looks_back: bool,
    // The column of the spans between the two.
    fan: Fan,
    // For the shared probe and the other: whether the view needs it, and its first cone's index.
    is_needed: vec2<bool>,
    first_cones: vec2i,
    // From one cone's index to the next.
    cone_rows: i32,
    // How many each has, or none if neither is needed.
    cones: i32,
}

fn pair_of(level: u32, quadrant: u32, invocation: i32) -> Pair {
    let axis = quadrant >> 1u;
    let looks_back = (quadrant & 1u) == 1u;
    let grid = level_of(level, axis);
    let rows = grid.cone_size.y;
    let line = invocation / rows;
    let row = invocation - line * rows;

    // Pairs are counted from the one that holds the first column which the view needs.
    let first = (grid.cone_origin.x << level) - grid.phase;
    let starts_between = ((first + level_of(level + 1u, axis).phase) & (1 << level)) != 0;
    let left = 2 * line - i32(starts_between == looks_back);
    let columns = left + select(vec2i(1, 0), vec2i(0, 1), looks_back);
    let is_needed = (columns >= vec2i(0)) & (columns < vec2i(grid.cone_size.x));
    let cones = 2 << level;
    return Pair(
        vec2i(first + (columns.x << level), grid.cone_origin.y + row),
        looks_back,
        fan_at(level, axis, first + (left << level)),
        is_needed,
        i32(quadrant * cascades.cone_stride) + columns * cones * rows + row,
        rows,
        select(0, cones, any(is_needed)),
    );
}
