// Draws rods as thick Bézier strips (vegetation thesis 4.2.5), shaded round and with bark.

#import "vegetation/canvas.wgsl"

struct Fragment {
    @builtin(position) pixel: vec4f,
    // Along the rod and across it, from 0 to 1.
    @location(0) place: vec2f,
    // The patches along and across, the rod's shade, and how its left side faces the light.
    @location(1) @interpolate(flat, either) look: vec4f,
    @location(2) @interpolate(flat, either) identity: vec4i,
    @location(3) @interpolate(flat, either) depth: u32,
}

const TOWARDS_LIGHT = vec2f(-0.8, 0.6);

@vertex
fn strip(@builtin(vertex_index) vertex: u32) -> Fragment {
    let quad = load_quad(vertex / VERTICES_IN_QUAD);
    let branch = Branch(0u, 0u, quad.shape);
    let base = unpack_point(quad.base);
    let control = unpack_point(quad.control);
    let tip = unpack_point(quad.tip);

    let corner = corner_of(vertex);
    let t = (f32(quad.piece) + corner.x) / f32(quad.pieces);
    let near = mix(base, control, t);
    let far = mix(control, tip, t);
    let along = normalize(far - near + vec2f(0.0, 0.001));
    let left = vec2f(-along.y, along.x);
    // Anything thinner than a tile would fall apart into dots, and a bent strip is a little thinner than its ends.
    let widths = max(sizes_of(branch), vec2f(1.06));
    let width = mix(widths.x, widths.y, t);
    // The ends reach a little further, to close the wedge on the outside of a joint.
    let overlap = (f32(t == 1.0) - f32(t == 0.0)) * max(0.2 + 0.15 * width, 0.55);
    let point = mix(near, far, t) + left * width * (0.5 - corner.y) + along * overlap;

    let patches = vec2f(f32(quad.detail), min(round(widths.x), 4.0));
    let look = vec4f(patches, shade_of(branch), dot(left, TOWARDS_LIGHT) * min(widths.x - 1.0, 1.0));
    return Fragment(to_clip(point), vec2f(t, corner.y), look, identify(quad), depth_of(branch));
}

@fragment
fn bark(fragment: Fragment) -> @location(0) vec4f {
    let cell = vec2i(clamp(fragment.place, vec2f(0.0), vec2f(0.999)) * fragment.look.xy);
    let grain = chance_at(vec2i(cell.x / 2, cell.y), u32(fragment.identity.w)) - 0.5;
    let roundness = (0.5 - fragment.place.y) * fragment.look.w;
    let shade = 0.14 + 0.85 * fragment.look.z + 0.75 * roundness + grain * select(0.2, 0.45, fragment.look.y > 1.0);
    put_key(fragment.pixel.xy, fragment.identity, fragment.depth, u32(cell.x * 4 + cell.y), shade);
    return vec4f(0.0);
}
