// Makes the spans of the next level, twice as long, by joining two of the level below. A direction
// that lies between two of theirs is the mean of the two ways round.

#import "lighting/cascades.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var<storage, read_write> spans: array<vec3u>;

fn shorter(level: u32, grid: Level, probe: vec2i, rise: i32) -> Span {
    return unpack_span(spans[grid.first_span + ray_index(level, grid, probe, rise)]);
}

@compute @workgroup_size(64)
fn extend_spans(@builtin(global_invocation_id) id: vec3u) {
    let below = min(params.iteration, TOP_LEVEL - 1u);
    let level = below + 1u;
    let grid = level_of(level, id.y);
    let rays = (2 << level) + 1;
    let line = i32(id.x) / grid.rows;
    let column = line / rays;
    if column >= grid.columns {
        return;
    }
    let start = vec2i((column << level) - grid.phase, i32(id.x) - line * grid.rows);
    let rise = line - column * rays - (1 << level);
    let lesser = rise >> 1u;
    let greater = rise - lesser;
    let halves = level_of(below, id.y);
    let span = blended(
        joined(shorter(below, halves, start, lesser), shorter(below, halves, start + vec2i(1 << below, lesser), greater)),
        joined(shorter(below, halves, start, greater), shorter(below, halves, start + vec2i(1 << below, greater), lesser)),
    );
    spans[grid.first_span + id.x] = pack_span(span);
}
