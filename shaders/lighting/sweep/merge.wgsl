// Works out the light in each cone of one level, from that of the level above, which has half as many
// columns and twice as many cones. The importing file's `halves_beyond` says where that light is.
//
// A probe in a column that both levels have just adds up two cones. Any other follows the rays on its
// cone's edges to the next column. There each half of the cone is handed over where its middle lands,
// between two probes; following only its outer edge would draw a cross through every lamp.

#import "lighting/sweep/spans.wgsl"

// Radiance times the cone's angle.
var cones_next: texture_storage_2d<r32uint, write>;

// The light in the two halves of a cone.
struct Halves {
    lower: vec3f,
    upper: vec3f,
}

// The angles of a cone's two halves.
fn half_angles(level: u32, cone: i32) -> vec2f {
    let slopes = vec3f(2 * cone + vec3i(0, 1, 2)) / f32(2 << level) - 1.0;
    // Their tangents are at most 1/2, where three terms of the arctangent's series suffice.
    let tangents = (slopes.yz - slopes.xy) / (1.0 + slopes.xy * slopes.yz);
    return tangents * (1.0 - tangents * tangents * (1.0 / 3.0 - 0.17 * tangents * tangents));
}

// `shares` is how much of each half of the cone goes along this edge.
fn along_edge(passage: Passage, shares: vec2f, angles: vec2f, beyond: Halves) -> vec3f {
    return passage.radiance * dot(shares, angles) + passage.transmittance * (shares.x * beyond.lower + shares.y * beyond.upper);
}

// One invocation fills the cones of two probes in a row: one in a shared column, and the one that looks at it.
fn merge_pair(level: u32, quadrant: u32, invocation: i32) {
    let axis = quadrant >> 1u;
    let looks_back = (quadrant & 1u) == 1u;
    let grid = level_of(level, axis);
    let length = 1 << level;
    let pair = invocation / grid.cone_size.y;
    let row = grid.cone_origin.y + invocation - pair * grid.cone_size.y;

    // Pairs are counted from the one that holds the first column which the view needs.
    let first = (grid.cone_origin.x << level) - grid.phase;
    let starts_between = ((first + level_of(level + 1u, axis).phase) & length) != 0;
    let left = 2 * pair - i32(starts_between == looks_back);
    let columns = left + select(vec2i(1, 0), vec2i(0, 1), looks_back);
    let is_needed = (columns >= vec2i(0)) & (columns < vec2i(grid.cone_size.x));
    if !any(is_needed) {
        return;
    }
    let shared_probe = vec2i(first + (columns.x << level), row);
    let fan = fan_at(level, axis, first + (left << level));
    var indices = vec2i(i32(quadrant * cascades.cone_stride)) + columns * (2 * length * grid.cone_size.y) + row - grid.cone_origin.y;

    var cone = 0;
    var lower_edge = load_ray(fan, row, -length, looks_back);
    loop {
        let rise = cone - length;
        let angles = half_angles(level, cone);
        let upper_edge = load_ray(fan, row, rise + 1, looks_back);
        let here = halves_beyond(level, quadrant, shared_probe, cone, angles);
        let below = along_edge(lower_edge, vec2f(0.75, 0.25), angles, halves_beyond(level, quadrant, shared_probe + vec2i(0, rise), cone, angles));
        let above = along_edge(upper_edge, vec2f(0.25, 0.75), angles, halves_beyond(level, quadrant, shared_probe + vec2i(0, rise + 1), cone, angles));
        if is_needed.x {
            textureStore(cones_next, texel_at(u32(indices.x)), vec4u(pack_color(here.lower + here.upper)));
        }
        if is_needed.y {
            textureStore(cones_next, texel_at(u32(indices.y)), vec4u(pack_color(below + above)));
        }
        lower_edge = upper_edge;
        continuing {
            cone++;
            indices += grid.cone_size.y;
            break if cone == 2 * length;
        }
    }
}
