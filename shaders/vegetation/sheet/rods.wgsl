// Draws each rod as a tapered tube, whose round ends hide its joints.

#import "shared/random.wgsl"
#import "vegetation/sheet/surface.wgsl"

var<storage, read> solid_rods: array<SolidRod>;
var<storage, read> materials: array<MaterialRow, MAX_MATERIALS>;

// In pixels, so that no twig breaks up.
const LEAST_RADIUS = 0.4;
// The cells of the bark's pattern, in a tile across and up.
const GRAIN = vec2f(1.7, 0.3);

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Surface {
    let rod = solid_rods[instance / SHEET_VIEWS];
    let panel = panel_of(rod.form, instance);
    let vertex = strip_vertex(index, ROD_MESH);
    let axis = normalize(rod.tip - rod.base + vec3f(0.0, 1e-6, 0.0));
    // Three rings make the half of a ball at the base, and three that at the tip.
    let is_at_tip = vertex.ring >= 3u;
    let latitude = (f32(vertex.ring) - select(2.0, 3.0, is_at_tip)) * TAU / 8.0;
    let normal = plane_across(axis) * vertex.outwards * cos(latitude) + axis * sin(latitude);
    let radius = select(rod.base_radius, rod.tip_radius, is_at_tip);
    var position = select(rod.base, rod.tip, is_at_tip)
        + normal * max(radius, LEAST_RADIUS * panel.pixel);
    // The round foot of a stout trunk would show under the lawn.
    position.y = max(position.y, solid_forms[rod.form].low.y - LAWN_DEPTH * panel.lawn_radius);

    var surface = surface_at(panel, position, normal, rod.openness);
    surface.light = vec4f(surface.light.xy, GRAIN * vec2f(position.x + position.z, position.y));
    surface.material = rod.material;
    return surface;
}

// Smooth noise from 0 to 1.
fn mottle(at: vec2f, seed: u32) -> f32 {
    let cell = vec2i(floor(at));
    let share = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
    let left = vec2f(chance_at(cell, seed), chance_at(cell + vec2i(0, 1), seed));
    let right = vec2f(chance_at(cell + vec2i(1, 0), seed), chance_at(cell + 1, seed));
    let between = mix(left, right, share.x);
    return mix(between.x, between.y, share.y);
}

// A blade takes its shade from the light. The shades of wood are the pattern of its bark.
@fragment
fn shade(surface: Surface) -> @location(0) vec4f {
    let light = brightness(surface);
    let blade = shade_of(surface.material, light) * mix(0.8, 1.1, light);
    let pattern = 0.6 * mottle(surface.light.zw, surface.material) + 0.55 * light;
    let bark = shade_of(surface.material, pattern) * mix(0.72, 1.15, light);
    return vec4f(select(bark, blade, (materials[surface.material].tags & TAG_LEAF) != 0u), 1.0);
}
