// Draws a clump of leaves round each bud. Its pattern is fixed to its centre, so it moves as a whole.

#import "vegetation/canvas.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;

struct Fragment {
    @builtin(position) pixel: vec4f,
    // The centre on the canvas, and the radii.
    @location(0) @interpolate(flat, either) ellipse: vec4f,
    // Its shade, how ragged it is, how much its sides droop, and its depth layer.
    @location(1) @interpolate(flat, either) look: vec4f,
    @location(2) @interpolate(flat, either) identity: vec4i,
}

const TOWARDS_LIGHT = vec2f(-0.45, 0.9);

@vertex
fn square(@builtin(vertex_index) vertex: u32) -> Fragment {
    let quad = load_quad(LAST_QUAD - vertex / VERTICES_IN_QUAD);
    let branch = Branch(0u, 0u, quad.shape);
    let centre = floor(unpack_point(quad.tip)) + 0.5;
    let radii = max(sizes_of(branch), vec2f(0.6));
    let droop = species[quad.detail].droop;
    let reach = vec2f(radii.x, min(radii.y + 0.5 * abs(droop) * radii.x, max(radii.x, radii.y)));
    let point = centre + (corner_of(vertex) * 2.0 - 1.0) * (floor(reach) + 0.5);
    let look = vec4f(shade_of(branch), species[quad.detail].ragged, droop, f32(depth_of(branch)));
    return Fragment(to_clip(point), vec4f(centre - CANVAS_LOW, radii), look, identify(quad));
}

@fragment
fn foliage(fragment: Fragment) -> @location(0) vec4f {
    let radii = fragment.ellipse.zw;
    let offset = round(fragment.pixel.xy - fragment.ellipse.xy);
    let drooped = vec2f(offset.x, offset.y + fragment.look.z * (abs(offset.x) - 0.5 * radii.x));
    let in_clump = drooped / radii;
    // Tufts of two by two tiles, in staggered rows, break up the outline and the shading.
    let tile = vec2i(offset);
    let salt = hash(u32(fragment.identity.w));
    let tuft = chance_at(vec2i((tile.x + (tile.y >> 1u)) >> 1u, tile.y >> 1u), salt);
    let speck = chance_at(tile, salt + 1u);
    let raggedness = fragment.look.y * saturate(radii.x / 2.0 - 0.5);
    if length(in_clump) <= 1.0 - raggedness * (0.75 * tuft + 0.25 * speck) {
        let shade = fragment.look.x + 0.3 * dot(in_clump, TOWARDS_LIGHT) + 0.2 * (0.5 - tuft) + 0.08 * (speck - 0.5);
        let cell = vec2u(clamp((offset + speck - 0.5) / max(radii, vec2f(4.0)) * 4.0 + 4.0, vec2f(0.0), vec2f(7.0)));
        put_key(fragment.pixel.xy, fragment.identity, u32(fragment.look.w), cell.y * 8u + cell.x, shade);
    }
    return vec4f(0.0);
}
