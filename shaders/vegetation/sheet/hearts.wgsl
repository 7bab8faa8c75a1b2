// Draws each clump as an ellipsoid, which fills the gaps between its leaves with shade.

#import "vegetation/sheet/foliage.wgsl"

// Of a leafy clump: the heart's share of its radii, and how much darker than a leaf it is.
const SHARE = 0.62;
const GLOOM = 0.14;

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Surface {
    let clump = solid_clumps[instance / SHEET_VIEWS];
    let vertex = strip_vertex(index, HEART_MESH);
    let from_pole = TAU / 2.0 * f32(vertex.ring) / f32(HEART_MESH.y);
    let direction = vec3f(vertex.outwards * sin(from_pole), cos(from_pole)).xzy;
    let position = clump.centre + direction * radii_of(clump) * select(1.0, SHARE, is_leafy(clump));
    let normal = normalize(direction / radii_of(clump));

    var surface = surface_at(panel_of(clump.form, instance), position, normal, clump.openness);
    surface.light.z = select(0.0, -GLOOM, is_leafy(clump));
    surface.material = clump.material;
    return surface;
}
