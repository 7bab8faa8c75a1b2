// Works out the light in each cone of one level, from the cones of the level above, which has half
// as many columns and twice as many cones.
//
// A probe in a column that both levels have just adds up two cones. Any other follows the rays on its
// cone's edges to the next column. There each half of the cone is handed over where its middle lands,
// between two probes; following only its outer edge would draw a cross through every lamp.

#import "lighting/spans.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var far_rays: texture_storage_2d<r32uint, read>;
// Radiance times the cone's angle.
var cones: texture_storage_2d<r32uint, read>;
var cones_next: texture_storage_2d<r32uint, write>;

// The angles of a cone's two halves.
fn half_angles(level: u32, cone: i32) -> vec2f {
    let slopes = vec3f(2 * cone + vec3i(0, 1, 2)) / f32(2 << level) - 1.0;
    // Their tangents are at most 1/2, where three terms of the arctangent's series suffice.
    let tangents = (slopes.yz - slopes.xy) / (1.0 + slopes.xy * slopes.yz);
    return tangents * (1.0 - tangents * tangents * (1.0 / 3.0 - 0.17 * tangents * tangents));
}

struct Cone {
    exists: bool,
    quadrant: u32,
    level: u32,
    probe: vec2i,
    index: i32,
    half_angles: vec2f,
}

// One edge of a cone, as far as the level above.
struct Edge {
    passage: Passage,
    end: vec2i,
    // How much of each half of the cone goes this way.
    shares: vec2f,
}

fn cone_of(level: u32, quadrant: u32, invocation: u32) -> Cone {
    let grid = level_of(level, quadrant >> 1u);
    let line = i32(invocation) / grid.cone_size.y;
    let column = line >> (level + 1u);
    let probe = vec2i(((grid.cone_origin.x + column) << level) - grid.phase, grid.cone_origin.y + i32(invocation) - line * grid.cone_size.y);
    let index = line & ((2 << level) - 1);
    return Cone((column < grid.cone_size.x), quadrant, level, probe, index, half_angles(level, index));
}

fn edge_of(cone: Cone, side: i32) -> Edge {
    let axis = cone.quadrant >> 1u;
    let looks_back = (cone.quadrant & 1u) == 1u;
    let shares = select(vec2f(0.75, 0.25), vec2f(0.25, 0.75), side == 1);
    if ((cone.probe.x + level_of(cone.level + 1u, axis).phase) & (1 << cone.level)) == 0 {
        return Edge(Passage(vec3f(0.0), vec3f(1.0)), cone.probe, shares);
    }
    let rise = cone.index + side - (1 << cone.level);
    let end = cone.probe + vec2i(select(1, -1, looks_back) << cone.level, rise);
    let span = load_span(cone.level, level_of(cone.level, axis), select(cone.probe, end, looks_back), select(rise, -rise, looks_back));
    return Edge(Passage(select(span.to_start, span.to_end, looks_back) * dot(shares, cone.half_angles), span.transmittance), end, shares);
}

fn by_far_rays(cone: Cone, side: i32) -> vec3f {
    let edge = edge_of(cone, side);
    let grid = level_of(TOP_LEVEL, cone.quadrant >> 1u);
    let first = cone.quadrant * cascades.far_stride + ray_index(TOP_LEVEL, grid, edge.end, 2 * cone.index - (1 << TOP_LEVEL));
    // Each half lies between two far rays, and takes their mean.
    let weights = 0.5 * edge.shares * cone.half_angles;
    let beyond = weights.x * unpack_color(textureLoad(far_rays, texel_at(first)).x)
        + (weights.x + weights.y) * unpack_color(textureLoad(far_rays, texel_at(first + u32(grid.rows))).x)
        + weights.y * unpack_color(textureLoad(far_rays, texel_at(first + 2u * u32(grid.rows))).x);
    return in_front_of(edge.passage, beyond);
}

fn by_cones(cone: Cone, side: i32) -> vec3f {
    let edge = edge_of(cone, side);
    let first = cone_index(cone.level + 1u, cone.quadrant, edge.end, 2 * cone.index);
    let rows = u32(level_of(cone.level + 1u, cone.quadrant >> 1u).cone_size.y);
    let beyond = edge.shares.x * unpack_color(textureLoad(cones, texel_at(first)).x)
        + edge.shares.y * unpack_color(textureLoad(cones, texel_at(first + rows)).x);
    return in_front_of(edge.passage, beyond);
}

fn store_cone(cone: Cone, invocation: u32, light: vec3f) {
    if cone.exists {
        textureStore(cones_next, texel_at(cone.quadrant * cascades.cone_stride + invocation), vec4u(pack_color(light)));
    }
}

@compute @workgroup_size(128)
fn from_far_rays(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let cone = cone_of(TOP_LEVEL - 1u, group.y, id.x);
    store_cone(cone, id.x, by_far_rays(cone, 0) + by_far_rays(cone, 1));
}

@compute @workgroup_size(128)
fn from_cones(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let cone = cone_of(TOP_LEVEL - 2u - min(params.iteration, TOP_LEVEL - 2u), group.y, id.x);
    store_cone(cone, id.x, by_cones(cone, 0) + by_cones(cone, 1));
}
