// Counts each slice's quads, so that they can be given room before they are written.

#import "voxels/look.wgsl"
#import "voxels/mesh/merge.wgsl"

var<storage, read_write> slice_counts: array<vec2u>;

var<private> quads: u32;
var<private> other_quads: u32;
var<private> faces: u32;

fn take(quad: Quad) {
    quads++;
    other_quads += u32(!is_cube(quad.look));
    faces += u32(is_cube(quad.look))
        * (u32(quad.size.x * quad.size.y * quad.size.z) << (2u * quad.level));
}

@compute @workgroup_size(SECTION_SLICES)
fn count(@builtin(global_invocation_id) id: vec3u) {
    merge_slice(id);
    slice_counts[slice_index(id.z, id.y, id.x)] = vec2u(quads | (other_quads << 16u), faces);
}
