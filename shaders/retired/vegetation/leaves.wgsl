// Draws each clump of leaves as two triangles, whole.

#import "vegetation/clump.wgsl"

struct Fragment {
    @builtin(position) pixel: vec4f,
    // The clump's fields.
    @location(0) @interpolate(flat, either) ellipse: vec4f,
    @location(1) @interpolate(flat, either) look: vec4f,
    @location(2) @interpolate(flat, either) identity: vec4i,
}

@vertex
fn square(@builtin(vertex_index) vertex: u32) -> Fragment {
    let quad = load_quad(LAST_QUAD - vertex / VERTICES_IN_QUAD);
    let clump = clump_of(quad);
    let half_size = vec2f(reach_of_clump(clump)) + 0.5;
    let point = vec2f(clump.centre) + 0.5 + (corner_of(vertex) * 2.0 - 1.0) * half_size;
    let look = vec4f(clump.shade, clump.raggedness, clump.droop, f32(clump.depth));
    return Fragment(to_clip(point), vec4f(vec2f(clump.centre), clump.radii), look, identify(quad));
}

@fragment
fn foliage(fragment: Fragment) -> @location(0) vec4f {
    let look = fragment.look;
    let ellipse = fragment.ellipse;
    let clump = Clump(vec2i(ellipse.xy), ellipse.zw, look.x, look.y, look.z, u32(look.w));
    put_leaf(clump, vec2i(fragment.pixel.xy) + CANVAS_LOW - clump.centre, fragment.identity);
    return vec4f(0.0);
}
