// Works out the light in each cone of one level, from the cones of the level above, which has half
// as many columns and twice as many cones. Each half of a cone follows the ray on its outer edge.

#import "lighting/cascades.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var<storage, read> spans: array<vec3u>;
var<storage, read> far_rays: array<u32>;
// Radiance times the cone's angle.
var<storage, read> cones: array<u32>;
var<storage, read_write> cones_next: array<u32>;

fn cone_angle(level: u32, cone: i32) -> f32 {
    let slopes = vec2f(vec2i(cone, cone + 1)) / f32(1u << level) - 1.0;
    return atan((slopes.y - slopes.x) / (1.0 + slopes.x * slopes.y));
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

fn place_of(level: u32, id: vec3u) -> Place {
    let grid = level_of(level, id.y >> 1u);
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
    let grid = level_of(span_level, axis);
    let span = unpack_span(spans[grid.first_span + ray_index(span_level, grid, select(place.probe, ahead, looks_back), select(rise, -rise, looks_back))]);
    let cone = 2 * place.cone + side;
    let angle = cone_angle(level + 1u, cone);
    let passage = Passage(select(span.to_start, span.to_end, looks_back) * angle, span.transmittance);
    return Half(passage, cone, angle, ahead, select(0.0, 0.5, is_shared));
}

fn far_cone(quadrant: u32, probe: vec2i, half: Half) -> vec3f {
    let grid = level_of(TOP_LEVEL, quadrant >> 1u);
    let edge = quadrant * (arrayLength(&far_rays) / 4u) + ray_index(TOP_LEVEL, grid, probe, half.cone - (1 << TOP_LEVEL));
    return 0.5 * half.angle * (unpack_color(far_rays[edge]) + unpack_color(far_rays[edge + u32(grid.rows)]));
}

fn near_cone(level: u32, quadrant: u32, probe: vec2i, half: Half) -> vec3f {
    return unpack_color(cones[cone_index(level, quadrant, probe, half.cone, arrayLength(&cones))]);
}

fn store_cone(id: vec3u, place: Place, light: vec3f) {
    if place.exists {
        cones_next[id.y * (arrayLength(&cones_next) / 4u) + id.x] = pack_color(light);
    }
}

@compute @workgroup_size(64)
fn from_far_rays(@builtin(global_invocation_id) id: vec3u) {
    let place = place_of(TOP_LEVEL - 1u, id);
    var light = vec3f(0.0);
    for (var side = 0; side < 2; side++) {
        let half = half_of(TOP_LEVEL - 1u, id.y, place, side);
        light += mix(in_front_of(half.passage, far_cone(id.y, half.ahead, half)), far_cone(id.y, place.probe, half), half.share_here);
    }
    store_cone(id, place, light);
}

@compute @workgroup_size(64)
fn from_cones(@builtin(global_invocation_id) id: vec3u) {
    let above = TOP_LEVEL - 1u - min(params.iteration, TOP_LEVEL - 2u);
    let place = place_of(above - 1u, id);
    var light = vec3f(0.0);
    for (var side = 0; side < 2; side++) {
        let half = half_of(above - 1u, id.y, place, side);
        let beyond = in_front_of(half.passage, near_cone(above, id.y, half.ahead, half));
        light += select(beyond, 0.5 * (beyond + near_cone(above, id.y, place.probe, half)), half.share_here > 0.0);
    }
    store_cone(id, place, light);
}
