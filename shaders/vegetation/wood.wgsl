// Draws rods as triangles, as the vegetation thesis does. `fill_wood.wgsl` is the quicker way.

#import "vegetation/strip.wgsl"

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) place: vec2f,
    @location(1) @interpolate(flat, either) look: vec4f,
    @location(2) @interpolate(flat, either) identity: vec4i,
    @location(3) @interpolate(flat, either) depth: u32,
}

@vertex
fn strip(@builtin(vertex_index) vertex: u32) -> Fragment {
    let quad = load_quad(vertex / VERTICES_IN_QUAD);
    let corner = corner_of(vertex);
    let rib = rib_of(quad, u32(corner.x));
    return Fragment(
        to_clip(on_rib(rib, corner.y)),
        vec2f(rib.t, corner.y),
        look_of(quad, rib),
        identify(quad),
        depth_of(Branch(0u, 0u, quad.shape)),
    );
}

@fragment
fn bark(fragment: Fragment) -> @location(0) vec4f {
    let tile = vec2i(fragment.pixel.xy) + CANVAS_LOW;
    put_bark(tile, fragment.place, fragment.look, fragment.identity, fragment.depth);
    return vec4f(0.0);
}
