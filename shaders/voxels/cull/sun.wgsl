// Chooses the quads that cast shadows in the shadow map: those that face the light and have
// daylight before them. That leaves out every cave.

#import "voxels/cull/batches.wgsl"
#import "voxels/face.wgsl"
#import "voxels/light/volumes.wgsl"
#import "voxels/pool.wgsl"

var<storage> pages: array<PageInView>;
var<storage> batch_groups: vec4u;
var<storage, read_write> chosen: array<vec4u>;

@compute @workgroup_size(BATCH_GROUP)
fn choose_casters(@builtin(global_invocation_id) id: vec3u) {
    let view = outlook;
    let page = pages[min(id.x, batch_groups.w - 1u) / PAGE_BATCHES];
    let batch = batch_in_pool(page, id.x);
    var masks = vec4u(0u);
    for (var left = quads_in_batch(page, id.x); left != 0u; left &= left - 1u) {
        let index = firstTrailingBit(left);
        let quad = load_quad(batch * BATCH + index);
        let face = face_of(quad);
        let middle = face.origin + 0.5 * (face.along + face.across);
        let radius = 0.5 * length(face.along + face.across);
        let is_in_map = all(
            abs((view.to_shadow_map * vec4f(middle, 1.0)).xy) < vec2f(1.0 + radius / SHADOW_RADIUS),
        );
        let is_dark = quad.level == 0u
            && light_in(fine_cell(vec3i(floor(middle + 0.5 * face.normal)))).a == 0u;
        let is_opaque = !is_plant(quad.look) && !is_translucent(quad.look);
        let casts = is_in_map && is_opaque && !is_dark && dot(face.normal, view.to_light) > 0.0;
        masks[SOLID] |= u32(casts) << index;
    }
    chosen[id.x] = masks;
}
