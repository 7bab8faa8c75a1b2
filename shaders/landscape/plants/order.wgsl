// Sorts a form's parts for each side that it may be seen from: the nearest cards first, so that
// they hide the rest before those are shaded, and the thinnest rods last, so that they can be cut.

#import "landscape/plants/part.wgsl"

var<uniform> baked_form: vec4u;
var part_orders: texture_storage_2d_array<r32uint, write>;

fn urgency_of(part: u32, form: u32, to_viewer: vec3f) -> f32 {
    let first = textureLoad(parts, vec2u(part, form), 0, 0);
    let is_rod = u32(textureLoad(parts, vec2u(part, form), 2, 0).a) == BARK;
    return select(1000.0 + dot(first.xyz, to_viewer), first.w, is_rod);
}

@compute @workgroup_size(64)
fn sort(@builtin(global_invocation_id) id: vec3u) {
    let form = baked_form.x;
    let count = u32(outlines[form].z);
    let bearing = f32(id.y) * 6.2831853 / VIEWS.x;
    let to_viewer = vec3f(cos(bearing), 0.2, sin(bearing));
    let own = urgency_of(id.x, form, to_viewer);
    var rank = select(id.x, 0u, id.x < count);
    for (var other = 0u; other < select(0u, count, id.x < count); other++) {
        let urgency = urgency_of(other, form, to_viewer);
        rank += u32(urgency > own || (urgency == own && other < id.x));
    }
    textureStore(part_orders, vec2u(rank, form), id.y, vec4u(id.x));
}
