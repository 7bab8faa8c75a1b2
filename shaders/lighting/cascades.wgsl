// What the passes of the holographic radiance cascades share. `docs/light.md` explains the method.
//
// Everything is done once along x and once along y. A probe is (along, across) that axis, in cells.

#import "lighting/medium.wgsl"
#import "shared/linear.wgsl"
#import "shared/whole.wgsl"

var<uniform> cascades: Cascades;

const TOP_LEVEL = LEVELS - 1u;
const QUARTER_TURN = 1.5707963;

fn level_of(level: u32, axis: u32) -> Level {
    return cascades.levels[2u * level + axis];
}

fn on_axis(probe: vec2i, axis: u32) -> vec2i {
    return select(probe, probe.yx, axis == 1u);
}

// Three 9-bit mantissas under one 5-bit exponent, for values from about 1e-9 to 2000.
fn pack_color(color: vec3f) -> u32 {
    let bounded = min(color, vec3f(2000.0));
    let peak = max(max(bounded.r, bounded.g), bounded.b);
    let exponent = max(bitcast<u32>(peak * 1.002) >> 23u, 106u) - 106u;
    let mantissas = vec3u(vec3i(bounded * bitcast<f32>((156u - exponent) << 23u) + 0.5));
    let bits = mantissas.r | (mantissas.g << 9u) | (mantissas.b << 18u) | (exponent << 27u);
    return packed_whole(bits);
}

fn unpack_color(bits: u32) -> vec3f {
    let mantissas = (vec3u(bits) >> vec3u(0u, 9u, 18u)) & vec3u(511u);
    return vec3f(vec3i(mantissas)) * bitcast<f32>(((bits >> 27u) + 98u) << 23u);
}

// A straight stretch from a probe to one in the level's next column. It serves both directions.
struct Span {
    // The light that it sends to its start, and to its end.
    to_start: vec3f,
    to_end: vec3f,
    transmittance: vec3f,
}

fn joined(first: Span, second: Span) -> Span {
    return Span(
        first.to_start + first.transmittance * second.to_start,
        second.to_end + second.transmittance * first.to_end,
        first.transmittance * second.transmittance,
    );
}

fn blended(a: Span, b: Span) -> Span {
    return Span(
        0.5 * (a.to_start + b.to_start),
        0.5 * (a.to_end + b.to_end),
        0.5 * (a.transmittance + b.transmittance),
    );
}

// Rows wrap round. The rim is opaque, so no light does.
fn wrapped(row: i32, rows: i32) -> i32 {
    return row + select(0, rows, row < 0) - select(0, rows, row >= rows);
}

// The index, within its level and axis, of the ray from `probe` that ends `rise` rows across.
fn ray_index(level: u32, grid: Level, probe: vec2i, rise: i32) -> u32 {
    let column = clamp((probe.x + grid.phase) >> level, 0, grid.columns - 1);
    let line = column * ((2 << level) + 1) + rise + (1 << level);
    return u32(line * grid.rows + wrapped(probe.y, grid.rows));
}

// The index of a cone among those that the view needs.
fn cone_index(level: u32, quadrant: u32, probe: vec2i, cone: i32) -> u32 {
    let grid = level_of(level, quadrant >> 1u);
    let place = vec2i((probe.x + grid.phase) >> level, probe.y) - grid.cone_origin;
    let in_quadrant = (place.x * (2 << level) + cone) * grid.cone_size.y + place.y;
    return quadrant * cascades.cone_stride + u32(in_quadrant);
}
