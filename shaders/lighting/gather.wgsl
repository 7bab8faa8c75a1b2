// The light at each unit of the view: the mean, over eight cones, of what comes from the nearest
// column of probes in that direction.

#import "lighting/cascades.wgsl"

var emission: texture_storage_2d<rgba16float, read>;
var extinction: texture_storage_2d<rgba16float, read>;
var cones: texture_storage_2d<r32uint, read>;
var log_light_next: texture_storage_2d<rgba32float, write>;

// The slope of a cone's middle, and the length of a path along it for each unit forwards.
const MIDDLE_SLOPE = 0.41421356;
const PATH = 1.0823922 * UNIT;
// The share of a cone that passes through the diagonal neighbour, and not the straight one.
const DIAGONAL_SHARE = 0.37;
// Darkness has no logarithm.
const DARKEST = 1e-5;
// Air that glows no more than this, as it does with the sky, is clear.
const FAINT_GLOW = 0.02;
const FAR = 99.0;

fn crossing(unit: vec2i, units: f32) -> Passage {
    let glow = textureLoad(emission, unit).rgb;
    return through(glow, textureLoad(extinction, unit).rgb, units * PATH);
}

fn cone_at(quadrant: u32, column: i32, row: f32, cone: i32) -> vec3f {
    let index = cone_index(0u, quadrant, vec2i(column, i32(row)), cone);
    let lower = unpack_color(textureLoad(cones, texel_at(index)).x);
    let upper = unpack_color(textureLoad(cones, texel_at(index + 1u)).x);
    return mix(lower, upper, fract(row));
}

// The radiance in one of a quadrant's two cones.
fn from_cone(unit: vec2i, quadrant: u32, cone: i32) -> vec3f {
    let axis = quadrant >> 1u;
    let back = i32(quadrant & 1u);
    let side = 2 * cone - 1;
    let here = on_axis(unit, axis);
    // The column is at this unit's border, or one unit further on.
    let units_between = f32((here.x & 1) == back);
    let row = (f32(here.y) + 0.5 + f32(side) * MIDDLE_SLOPE * (units_between + 0.5)) / 2.0;
    let beyond = cone_at(quadrant, (here.x >> 1u) + 1 - back, row, cone) / (0.5 * QUARTER_TURN);
    let straight = crossing(unit + on_axis(vec2i(1 - 2 * back, 0), axis), units_between);
    let diagonal = crossing(unit + on_axis(vec2i(1 - 2 * back, side), axis), units_between);
    return mix(in_front_of(straight, beyond), in_front_of(diagonal, beyond), DIAGONAL_SHARE);
}

fn from_quadrant(unit: vec2i, quadrant: u32) -> vec3f {
    return from_cone(unit, quadrant, 0) + from_cone(unit, quadrant, 1);
}

@compute @workgroup_size(8, 8)
fn gather(@builtin(global_invocation_id) id: vec3u) {
    let unit = cascades.view_unit + vec2i(id.xy);
    let sum = from_quadrant(unit, 0u)
        + from_quadrant(unit, 1u)
        + from_quadrant(unit, 2u)
        + from_quadrant(unit, 3u);
    let is_clear = textureLoad(extinction, unit).g < 1.5 * AIR_EXTINCTION
        && all(textureLoad(emission, unit).rgb < vec3f(FAINT_GLOW));
    let radiance = in_front_of(crossing(unit, 0.5), sum / 8.0);
    let result = vec4f(log(radiance + DARKEST), select(0.0, FAR, is_clear));
    if all(id.xy < textureDimensions(log_light_next)) {
        textureStore(log_light_next, id.xy, result);
    }
}
