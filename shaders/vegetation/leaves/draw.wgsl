// Draws the leaves round each bud as two triangles. As in the vegetation thesis, their outline is
// the automaton's own. `fill.wgsl` is the quicker way, and keeps to each clump's outline.

#import "vegetation/leaves/shown.wgsl"

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) @interpolate(flat, either) entry: u32,
}

// No bud's own leaves reach further, even as it sways.
fn radius_of(clump: Clump) -> f32 {
    return max(clump.radii.x, clump.radii.y) + 0.5;
}

@vertex
fn square(@builtin(vertex_index) vertex: u32) -> Fragment {
    let entry = LAST_QUAD - vertex / VERTICES_IN_QUAD;
    let clump = clump_of(load_quad(entry));
    let from_centre = (corner_of(vertex) * 2.0 - 1.0) * (floor(radius_of(clump)) + 0.5);
    return Fragment(to_clip(vec2f(clump.centre) + 0.5 + from_centre), entry);
}

@fragment
fn leaves(fragment: Fragment) -> @location(0) vec4f {
    let quad = load_quad(fragment.entry);
    let clump = clump_of(quad);
    let identity = identify(quad);
    let dress = dress_of(quad);
    let tile = vec2i(fragment.pixel.xy) + CANVAS_LOW;
    let leaf = leaf_at(clump, tile - clump.centre, identity);
    let is_near = length(vec2f(tile - clump.centre)) <= radius_of(clump);
    if select(is_near && is_in_leaf(tile, identity), leaf.is_within, dress.is_whole) {
        put_key(tile, identity, clump.depth, leaf.spot, shade_in(dress, leaf));
    }
    return vec4f(0.0);
}
