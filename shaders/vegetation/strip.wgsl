// A rod is a thick Bézier strip (vegetation thesis 4.2.5), shaded round and with bark.

#import "vegetation/canvas.wgsl"

// A line across the strip.
struct Rib {
    // How far along the rod it is, from 0 to 1.
    t: f32,
    middle: vec2f,
    left: vec2f,
    width: f32,
}

const TOWARDS_LIGHT = vec2f(-0.8, 0.6);

// Anything thinner than a tile would fall apart into dots, and a bent strip is a little thinner
// than its ends.
fn widths_of(quad: Quad) -> vec2f {
    return max(sizes_of(Branch(0u, 0u, quad.shape)), vec2f(1.06));
}

// `end` is 0 for where the quad starts, and 1 for where it ends.
fn rib_of(quad: Quad, end: u32) -> Rib {
    let t = f32(quad.piece + end) / f32(quad.pieces);
    let near = mix(unpack_point(quad.base), unpack_point(quad.control), t);
    let far = mix(unpack_point(quad.control), unpack_point(quad.tip), t);
    let along = normalize(far - near + vec2f(0.0, 0.001));
    let width = mix(widths_of(quad).x, widths_of(quad).y, t);
    // The ends reach a little further, to close the wedge on the outside of a joint.
    let outwards = f32(quad.piece + end == quad.pieces) - f32(quad.piece + end == 0u);
    let overlap = outwards * max(0.2 + 0.15 * width, 0.55);
    return Rib(t, mix(near, far, t) + along * overlap, vec2f(-along.y, along.x), width);
}

// `across` is 0 on the left edge and 1 on the right.
fn on_rib(rib: Rib, across: f32) -> vec2f {
    return rib.middle + rib.left * rib.width * (0.5 - across);
}

// The patches along and across, the rod's shade, and how its left side faces the light.
fn look_of(quad: Quad, rib: Rib) -> vec4f {
    let width = widths_of(quad).x;
    return vec4f(
        f32(quad.detail),
        min(round(width), 4.0),
        shade_of(Branch(0u, 0u, quad.shape)),
        dot(rib.left, TOWARDS_LIGHT) * min(width - 1.0, 1.0),
    );
}

// `place` is along the rod and across it, from 0 to 1.
fn put_bark(tile: vec2i, place: vec2f, look: vec4f, identity: vec4i, depth: u32) {
    let cell = vec2i(clamp(place, vec2f(0.0), vec2f(0.999)) * look.xy);
    let grain = chance_at(vec2i(cell.x >> 1u, cell.y), u32(identity.w)) - 0.5;
    let roundness = (0.5 - place.y) * look.w;
    let shade = 0.14 + 0.85 * look.z + 0.75 * roundness + grain * select(0.2, 0.45, look.y > 1.0);
    put_key(tile, identity, depth, u32(cell.x * 4 + cell.y), shade);
}
