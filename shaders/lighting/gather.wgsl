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
    return through(textureLoad(emission, unit).rgb, textureLoad(extinction, unit).rgb, units * PATH);
}

fn cone_at(quadrant: u32, column: i32, row: f32, cone: i32) -> vec3f {
    let index = cone_index(0u, quadrant, vec2i(column, i32(row)), cone);
    return mix(unpack_color(textureLoad(cones, texel_at(index)).x), unpack_color(textureLoad(cones, texel_at(index + 1u)).x), fract(row));
}

@compute @workgroup_size(8, 8)
fn gather(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(log_light_next)) {
        return;
    }
    let unit = cascades.view_unit + vec2i(id.xy);
    let own_half = crossing(unit, 0.5);
    var sum = vec3f(0.0);
    for (var quadrant = 0u; quadrant < 4u; quadrant++) {
        let axis = quadrant >> 1u;
        let back = i32(quadrant & 1u);
        let here = on_axis(unit, axis);
        // The column is at this unit's border, or one unit further on.
        let units_between = f32((here.x & 1) == back);
        let column = (here.x >> 1u) + 1 - back;
        let row = (f32(here.y) + 0.5) / 2.0;
        let spread = MIDDLE_SLOPE * (units_between + 0.5) / 2.0;
        let ahead = unit + on_axis(vec2i(1 - 2 * back, 0), axis);
        let straight = crossing(ahead, units_between);
        for (var cone = 0; cone < 2; cone++) {
            let side = 2 * cone - 1;
            let beyond = cone_at(quadrant, column, row + f32(side) * spread, cone) / (0.5 * QUARTER_TURN);
            let diagonal = crossing(ahead + on_axis(vec2i(0, side), axis), units_between);
            sum += mix(in_front_of(straight, beyond), in_front_of(diagonal, beyond), DIAGONAL_SHARE);
        }
    }
    let is_clear = textureLoad(extinction, unit).g < 1.5 * AIR_EXTINCTION && all(textureLoad(emission, unit).rgb < vec3f(FAINT_GLOW));
    textureStore(log_light_next, id.xy, vec4f(log(in_front_of(own_half, sum / 8.0) + DARKEST), select(0.0, FAR, is_clear)));
}
