// One indirect node draws every shape, so a vertex's index tells whose instances to read.
#import "scene.wgsl"

var<uniform> camera: Camera;
var<storage> vertices: array<Vertex>;
var<storage> solids: array<Solid>;

fn solid_of(vertex: u32, instance: u32) -> Solid {
    return solids[vertex / MESH_VERTICES * MAX_SOLIDS + instance];
}

fn in_world(vertex: Vertex, solid: Solid) -> vec3f {
    let position = solid.position + solid.scale * vertex.position;
    return vec3f(position.x, max(position.y, 0.0), position.z);
}
