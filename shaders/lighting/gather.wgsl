// The light at each unit of the view: the mean, over eight cones, of what comes from the nearest
// column of probes in that direction.

#import "lighting/cascades.wgsl"

var emission: texture_storage_2d<rgba16float, read>;
var extinction: texture_storage_2d<rgba16float, read>;
var cones: texture_storage_2d<r32uint, read>;
var light: texture_storage_2d<rgba16float, write>;

// The slope of a cone's middle, and the length of a path along it for each unit forwards.
const MIDDLE_SLOPE = 0.41421356;
const PATH = 1.0823922 * UNIT;

fn crossing(unit: vec2i, units: f32) -> Passage {
    return through(textureLoad(emission, unit).rgb, textureLoad(extinction, unit).rgb, units * PATH);
}

fn cone_at(quadrant: u32, column: i32, row: f32, cone: i32) -> vec3f {
    let index = cone_index(0u, quadrant, vec2i(column, i32(row)), cone);
    return mix(unpack_color(textureLoad(cones, texel_at(index)).x), unpack_color(textureLoad(cones, texel_at(index + 1u)).x), fract(row));
}

@compute @workgroup_size(8, 8)
fn gather(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(light)) {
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
        let beyond = (cone_at(quadrant, column, row - spread, 0) + cone_at(quadrant, column, row + spread, 1)) / QUARTER_TURN;
        sum += in_front_of(crossing(unit + on_axis(vec2i(1 - 2 * back, 0), axis), units_between), beyond);
    }
    textureStore(light, id.xy, vec4f(in_front_of(own_half, sum / 4.0), 1.0));
}
