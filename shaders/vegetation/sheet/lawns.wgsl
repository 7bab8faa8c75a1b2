// A disc of turf under each specimen, which takes its shadow.

#import "vegetation/sheet/surface.wgsl"

const SHADED_TURF = vec3f(0.2, 0.36, 0.25);
const SUNNY_TURF = vec3f(0.55, 0.69, 0.36);
const SOIL = vec3f(0.36, 0.26, 0.19);

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Surface {
    let panel = panels[instance];
    let vertex = strip_vertex(index, LAWN_MESH);
    let across = vertex.outwards * panel.lawn_radius * f32(vertex.ring > 0u);
    let sunk = f32(vertex.ring == 2u);
    let height = solid_forms[instance / SHEET_VIEWS].low.y - sunk * LAWN_DEPTH * panel.lawn_radius;
    var surface = surface_at(panel, vec3f(across.x, height, across.y), vec3f(0.0, 1.0, 0.0), 1.0);
    surface.light.z = sunk;
    return surface;
}

@fragment
fn shade(surface: Surface) -> @location(0) vec4f {
    let turf = mix(SHADED_TURF, SUNNY_TURF, mix(0.3, 1.0, sunlit(surface)));
    return vec4f(select(turf, SOIL, surface.light.z > 0.0), 1.0);
}
