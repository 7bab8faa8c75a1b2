// Works out the light in each cone of one level, from the cones of the level above, which has half
// as many columns and twice as many cones. Each half of a cone follows the ray on its outer edge.

#import "lighting/spans.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var far_rays: texture_storage_2d<r32uint, read>;
// Radiance times the cone's angle.
var cones: texture_storage_2d<r32uint, read>;
var cones_next: texture_storage_2d<r32uint, write>;

fn cone_angle(level: u32, cone: i32) -> f32 {
    let slopes = vec2f(vec2i(cone, cone + 1)) / f32(1u << level) - 1.0;
    // The tangent of the angle is at most 1/2, where three terms of the arctangent's series suffice.
    let tangent = (slopes.y - slopes.x) / (1.0 + slopes.x * slopes.y);
    return tangent * (1.0 - tangent * tangent * (1.0 / 3.0 - 0.17 * tangent * tangent));
}

// One half of a cone: the ray on its edge, and the two probes of the level above that it blends.
struct Half {
    passage: Passage,
    cone: i32,
    angle: f32,
    ahead: vec2i,
    // 0.5 if the level above has a probe right here, else 0.
    share_here: f32,
}

struct Place {
    exists: bool,
    probe: vec2i,
    cone: i32,
}

fn place_of(level: u32, quadrant: u32, id: vec3u) -> Place {
    let grid = level_of(level, quadrant >> 1u);
    let line = i32(id.x) / grid.cone_size.y;
    let column = line >> (level + 1u);
    let probe = vec2i(((grid.cone_origin.x + column) << level) - grid.phase, grid.cone_origin.y + i32(id.x) - line * grid.cone_size.y);
    return Place(column < grid.cone_size.x, probe, line & ((2 << level) - 1));
}

fn half_of(level: u32, quadrant: u32, place: Place, side: i32) -> Half {
    let axis = quadrant >> 1u;
    let looks_back = (quadrant & 1u) == 1u;
    // From a column that the level above shares, its next one is a double step away.
    let is_shared = ((place.probe.x + level_of(level + 1u, axis).phase) & (1 << level)) == 0;
    let span_level = level + u32(is_shared);
    let rise = (place.cone + side - (1 << level)) << u32(is_shared);
    let ahead = place.probe + vec2i(select(1, -1, looks_back) << span_level, rise);
    var grid = level_of(level, axis);
    if is_shared {
        grid = level_of(level + 1u, axis);
    }
    let span = load_span(span_level, grid, select(place.probe, ahead, looks_back), select(rise, -rise, looks_back));
    let cone = 2 * place.cone + side;
    let angle = cone_angle(level + 1u, cone);
    let passage = Passage(select(span.to_start, span.to_end, looks_back) * angle, span.transmittance);
    return Half(passage, cone, angle, ahead, select(0.0, 0.5, is_shared));
}

fn far_cone(quadrant: u32, probe: vec2i, half: Half) -> vec3f {
    let grid = level_of(TOP_LEVEL, quadrant >> 1u);
    let edge = quadrant * cascades.far_stride + ray_index(TOP_LEVEL, grid, probe, half.cone - (1 << TOP_LEVEL));
    let edges = vec2u(textureLoad(far_rays, texel_at(edge)).x, textureLoad(far_rays, texel_at(edge + u32(grid.rows))).x);
    return 0.5 * half.angle * (unpack_color(edges.x) + unpack_color(edges.y));
}

fn near_cone(level: u32, quadrant: u32, probe: vec2i, half: Half) -> vec3f {
    return unpack_color(textureLoad(cones, texel_at(cone_index(level, quadrant, probe, half.cone))).x);
}

fn light_in(half: Half, here: vec3f, ahead: vec3f) -> vec3f {
    return mix(in_front_of(half.passage, ahead), here, half.share_here);
}

fn far_half(quadrant: u32, place: Place, side: i32) -> vec3f {
    let half = half_of(TOP_LEVEL - 1u, quadrant, place, side);
    return light_in(half, far_cone(quadrant, place.probe, half), far_cone(quadrant, half.ahead, half));
}

fn near_half(level: u32, quadrant: u32, place: Place, side: i32) -> vec3f {
    let half = half_of(level, quadrant, place, side);
    return light_in(half, near_cone(level + 1u, quadrant, place.probe, half), near_cone(level + 1u, quadrant, half.ahead, half));
}

fn store_cone(quadrant: u32, id: vec3u, place: Place, light: vec3f) {
    if place.exists {
        textureStore(cones_next, texel_at(quadrant * cascades.cone_stride + id.x), vec4u(pack_color(light)));
    }
}

@compute @workgroup_size(128)
fn from_far_rays(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let place = place_of(TOP_LEVEL - 1u, group.y, id);
    store_cone(group.y, id, place, far_half(group.y, place, 0) + far_half(group.y, place, 1));
}

@compute @workgroup_size(128)
fn from_cones(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) group: vec3u) {
    let level = TOP_LEVEL - 2u - min(params.iteration, TOP_LEVEL - 2u);
    let place = place_of(level, group.y, id);
    store_cone(group.y, id, place, near_half(level, group.y, place, 0) + near_half(level, group.y, place, 1));
}
