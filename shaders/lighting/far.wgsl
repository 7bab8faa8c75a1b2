// Chains spans into rays that reach the rim. One invocation carries the light along one straight
// line, from the rim to the far side of the view, and leaves it at each top probe on the way.
//
// Nothing else needs the top level's spans, so they are joined here and never stored.

#import "lighting/spans.wgsl"

// For each quadrant: the radiance that reaches each top probe along each of its rays. Columns
// behind the view are left unwritten; they feed only cones that nothing gathers.
var far_rays: texture_storage_2d<r32uint, write>;

const LENGTH = 1 << TOP_LEVEL;

fn column_up_to(grid: Level, along: i32) -> i32 {
    return (along + grid.phase) >> TOP_LEVEL;
}

fn column_from(grid: Level, along: i32) -> i32 {
    return column_up_to(grid, along + LENGTH - 1);
}

@compute @workgroup_size(64)
fn chain_spans(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let quadrant = group.y;
    let axis = quadrant >> 1u;
    let looks_back = (quadrant & 1u) == 1u;
    let grid = level_of(TOP_LEVEL, axis);
    let halves = level_of(TOP_LEVEL - 1u, axis);
    let cells = level_of(0u, 1u - axis).rows;
    let margin = cascades.view_unit.x * UNIT / CELL;
    let line = i32(id.x) / grid.rows;
    let first_ray = i32(quadrant * cascades.far_stride) + line * grid.rows;
    if line > 2 * LENGTH {
        return;
    }
    // A direction that lies between two of the level below is the mean of the two ways round.
    let rise = line - LENGTH;
    let flatter = rise >> 1u;
    let steeper = rise - flatter;

    // The light travels against the direction of looking.
    let step = select(-1, 1, looks_back);
    let last = select(column_from(grid, margin), column_up_to(grid, cells - margin), looks_back);
    let starts = select(vec2i(0, 1), vec2i(-1, -2), looks_back)
        + ((halves.phase - grid.phase) >> (TOP_LEVEL - 1u));
    let rim = RIM / CELL;
    var column = select(column_up_to(grid, cells - rim), column_from(grid, rim), looks_back);
    var row = i32(id.x) - line * grid.rows;
    var radiance = vec3f(0.0);
    loop {
        let probes = clamp(2 * column + starts, vec2i(0), vec2i(halves.columns - 1)) * grid.rows;
        let near = Fan(i32(halves.first_span), probes.x, grid.rows, LENGTH / 2);
        let far = Fan(i32(halves.first_span), probes.y, grid.rows, LENGTH / 2);
        let one_way = in_front_of(
            load_ray(near, row, flatter, looks_back),
            in_front_of(load_ray(far, row + flatter, steeper, looks_back), radiance),
        );
        let other_way = in_front_of(
            load_ray(near, row, steeper, looks_back),
            in_front_of(load_ray(far, row + steeper, flatter, looks_back), radiance),
        );
        radiance = 0.5 * (one_way + other_way);
        let ray = first_ray + column * (2 * LENGTH + 1) * grid.rows + row;
        textureStore(far_rays, texel_at(u32(ray)), vec4u(pack_color(radiance)));
        row = wrapped(row - rise, grid.rows);
        continuing {
            column += step;
            break if (column - last) * step > 0;
        }
    }
}
