// Works out the light in each cone of one level, from the cones of the level above, which has half
// as many columns and twice as many cones.
//
// A probe in a column that both levels have just adds up two cones. Any other follows the rays on
// its cone's edges to the next column. There each half of the cone is handed over where its middle
// lands, between two probes; following only its outer edge would draw a cross through every lamp.

#import "lighting/pairs.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var far_rays: texture_storage_2d<r32uint, read>;
// Radiance times the cone's angle.
var cones: texture_storage_2d<r32uint, read>;
var cones_next: texture_storage_2d<r32uint, write>;

// The light in the two halves of a cone.
struct Halves {
    lower: vec3f,
    upper: vec3f,
}

// The angles of a cone's two halves.
fn half_angles(pair: Pair, cone: i32) -> vec2f {
    let slopes = vec3f(2 * cone + vec3i(0, 1, 2)) / f32(2 * pair.fan.length) - 1.0;
    // Their tangents are at most 1/2, where three terms of the arctangent's series suffice.
    let tangents = (slopes.yz - slopes.xy) / (1.0 + slopes.xy * slopes.yz);
    return tangents * (1.0 - tangents * tangents * (1.0 / 3.0 - 0.17 * tangents * tangents));
}

// `shares` is how much of each half of the cone goes along this edge.
fn along_edge(edge: Passage, shares: vec2f, angles: vec2f, beyond: Halves) -> vec3f {
    return edge.radiance * dot(shares, angles)
        + edge.transmittance * (shares.x * beyond.lower + shares.y * beyond.upper);
}

// The halves are those of the level above: at the shared probe, and where the cone's two edges end.
fn merge(pair: Pair, cone: i32, here: Halves, lower_end: Halves, upper_end: Halves) {
    let rise = cone - pair.fan.length;
    let angles = half_angles(pair, cone);
    let lower_edge = load_ray(pair.fan, pair.shared_probe.y, rise, pair.looks_back);
    let upper_edge = load_ray(pair.fan, pair.shared_probe.y, rise + 1, pair.looks_back);
    let between = along_edge(lower_edge, vec2f(0.75, 0.25), angles, lower_end)
        + along_edge(upper_edge, vec2f(0.25, 0.75), angles, upper_end);
    let indices = vec2u(pair.first_cones + cone * pair.cone_rows);
    if pair.is_needed.x {
        textureStore(cones_next, texel_at(indices.x), vec4u(pack_color(here.lower + here.upper)));
    }
    if pair.is_needed.y {
        textureStore(cones_next, texel_at(indices.y), vec4u(pack_color(between)));
    }
}

// Each half lies between two far rays, and takes their mean.
fn between_rays(first: i32, rows: i32, angles: vec2f) -> Halves {
    let low = unpack_color(textureLoad(far_rays, texel_at(u32(first))).x);
    let middle = unpack_color(textureLoad(far_rays, texel_at(u32(first + rows))).x);
    let high = unpack_color(textureLoad(far_rays, texel_at(u32(first + 2 * rows))).x);
    return Halves(0.5 * angles.x * (low + middle), 0.5 * angles.y * (middle + high));
}

@compute @workgroup_size(64)
fn from_far_rays(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let pair = pair_of(TOP_LEVEL - 1u, group.y, i32(id.x));
    let grid = level_of(TOP_LEVEL, group.y >> 1u);
    let in_quadrant = ray_index(TOP_LEVEL, grid, pair.shared_probe, -(1 << TOP_LEVEL));
    let first = i32(group.y * cascades.far_stride + in_quadrant);
    for (var cone = 0; cone < pair.cones; cone++) {
        let here = first + 2 * cone * grid.rows;
        let lower = here + cone - pair.fan.length;
        let angles = half_angles(pair, cone);
        merge(
            pair,
            cone,
            between_rays(here, grid.rows, angles),
            between_rays(lower, grid.rows, angles),
            between_rays(lower + 1, grid.rows, angles),
        );
    }
}

fn two_cones(first: i32, rows: i32) -> Halves {
    return Halves(
        unpack_color(textureLoad(cones, texel_at(u32(first))).x),
        unpack_color(textureLoad(cones, texel_at(u32(first + rows))).x),
    );
}

@compute @workgroup_size(64)
fn from_cones(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let level = TOP_LEVEL - 2u - min(params.iteration, TOP_LEVEL - 2u);
    let pair = pair_of(level, group.y, i32(id.x));
    let rows = level_of(level + 1u, group.y >> 1u).cone_size.y;
    let first = i32(cone_index(level + 1u, group.y, pair.shared_probe, 0));
    var cone = 0;
    loop {
        let here = first + 2 * cone * rows;
        let lower = here + cone - pair.fan.length;
        merge(
            pair,
            cone,
            two_cones(here, rows),
            two_cones(lower, rows),
            two_cones(lower + 1, rows),
        );
        continuing {
            cone++;
            break if cone >= pair.cones;
        }
    }
}
