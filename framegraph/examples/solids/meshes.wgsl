// Turns each shape's outline round an axis, as on a lathe.
#import "scene.wgsl"

var<storage, read_write> vertices: array<Vertex>;
var<storage, read_write> indices: array<u32>;

// The radius and the height of a point, from the bottom up, and then its normal.
fn outline(shape: u32, step: u32) -> vec4f {
    let along = f32(step) / f32(mesh_size(shape).y);
    switch shape {
        case COLUMN: {
            // Its foot is cut off at the sea.
            let points = array(vec2f(0.98, -99), vec2f(0.98, -0.12), vec2f(0.86, 0), vec2f(0, 0));
            return vec4f(points[step], 0, 0);
        }
        case PINE: {
            let radii = array(0.0, 0.9, 0.36, 0.68, 0.22, 0.46, 0.0);
            let heights = array(0.0, 0.25, 1.15, 1.05, 1.95, 1.85, 3.1);
            return vec4f(radii[step], heights[step], 0, 0);
        }
        case BALL: {
            let normal = vec2f(sin(along * TAU / 2.0), -cos(along * TAU / 2.0));
            return vec4f(normal, normal);
        }
        default: {
            let normal = vec2f(cos(along * TAU), sin(along * TAU));
            return vec4f(vec2f(1, 0) + 0.1 * normal, normal);
        }
    }
}

fn turn(shape: u32, point: vec2f, angle: f32) -> vec3f {
    let lying = vec3f(point.x * sin(angle), point.y, point.x * cos(angle));
    return select(lying, vec3f(lying.x, -lying.z, lying.y), shape == RING);
}

@compute @workgroup_size(64)
fn make_vertex_and_quad(@builtin(global_invocation_id) id: vec3u) {
    let shape = id.y;
    let size = mesh_size(shape);
    let row = size.x + 1u;
    let cell = vec2u(id.x % row, id.x / row);
    if cell.y > size.y {
        return;
    }
    let uv = vec2f(cell) / vec2f(size);
    let point = outline(shape, cell.y);
    let angle = uv.x * TAU;
    let vertex = shape * MESH_VERTICES + id.x;
    let position = turn(shape, point.xy, angle);
    vertices[vertex] = Vertex(position, uv.x, turn(shape, point.zw, angle), uv.y);

    if all(cell < size) {
        let first = 6u * (shape * MESH_VERTICES + cell.y * size.x + cell.x);
        let corners = array(0u, 1u, row, row, 1u, row + 1u);
        for (var corner = 0u; corner < 6u; corner++) {
            indices[first + corner] = vertex + corners[corner];
        }
    }
}
