// The meshes of the specimen sheet, which follow from the index of a vertex alone.

const TAU = 6.2831853;

// The sides and the bands of each surface of revolution.
const LAWN_MESH = vec2u(48, 2);
const ROD_MESH = vec2u(8, 5);
const HEART_MESH = vec2u(9, 6);
const LEAVES_IN_CLUMP = 110u;

fn strip_length(mesh: vec2u) -> u32 {
    return 2u * (mesh.x + 1u) * mesh.y;
}

struct StripVertex {
    // A unit vector from the axis.
    outwards: vec2f,
    ring: u32,
}

// One strip winds round band after band. Where it changes band, its triangles have no area.
fn strip_vertex(index: u32, mesh: vec2u) -> StripVertex {
    let pair = index / 2u;
    let angle = TAU * f32(pair % (mesh.x + 1u) % mesh.x) / f32(mesh.x);
    return StripVertex(vec2f(cos(angle), sin(angle)), pair / (mesh.x + 1u) + index % 2u);
}

// Two unit vectors at right angles to a third and to each other.
fn plane_across(normal: vec3f) -> mat2x3f {
    let other = select(vec3f(0.0, 1.0, 0.0), vec3f(1.0, 0.0, 0.0), abs(normal.y) > 0.9);
    let first = normalize(cross(normal, other));
    return mat2x3f(first, cross(normal, first));
}
