// A clump of leaves round a bud. Its pattern is fixed to its centre, so it moves as a whole.

#import "vegetation/canvas.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;

struct Clump {
    // From its chunk's origin.
    centre: vec2i,
    radii: vec2f,
    shade: f32,
    raggedness: f32,
    // How much its sides hang.
    droop: f32,
    depth: u32,
}

const TOWARDS_LIGHT = vec2f(-0.45, 0.9);

fn clump_of(quad: Quad) -> Clump {
    let branch = Branch(0u, 0u, quad.shape);
    let radii = max(sizes_of(branch), vec2f(0.6));
    let raggedness = species[quad.detail].ragged * saturate(radii.x / 2.0 - 0.5);
    let centre = vec2i(floor(unpack_point(quad.tip)));
    let droop = species[quad.detail].droop;
    return Clump(centre, radii, shade_of(branch), raggedness, droop, depth_of(branch));
}

// How many tiles it reaches from its centre.
fn reach_of_clump(clump: Clump) -> vec2i {
    let radii = clump.radii;
    let drooping = radii.y + 0.5 * abs(clump.droop) * radii.x;
    return vec2i(vec2f(radii.x, min(drooping, max(radii.x, radii.y))));
}

// One tile of a clump.
struct Leaf {
    is_within: bool,
    spot: u32,
    shade: f32,
    // From -1 at the clump's foot to 1 at its top, and uneven.
    exposure: f32,
}

fn leaf_at(clump: Clump, from_centre: vec2i, identity: vec4i) -> Leaf {
    let offset = vec2f(from_centre);
    let sag = clump.droop * (abs(offset.x) - 0.5 * clump.radii.x);
    let in_clump = vec2f(offset.x, offset.y + sag) / clump.radii;
    // Tufts of two by two tiles, in staggered rows, break up the outline and the shading.
    let salt = hash(u32(identity.w));
    let tuft_row = from_centre.y >> 1u;
    let tuft = chance_at(vec2i((from_centre.x + tuft_row) >> 1u, tuft_row), salt);
    let speck = chance_at(from_centre, salt + 1u);
    let shade = clump.shade + 0.3 * dot(in_clump, TOWARDS_LIGHT)
        + 0.2 * (0.5 - tuft) + 0.08 * (speck - 0.5);
    let in_patches = (offset + speck - 0.5) / max(clump.radii, vec2f(4.0)) * 4.0 + 4.0;
    let cell = vec2i(clamp(in_patches, vec2f(0.0), vec2f(7.0)));
    return Leaf(
        length(in_clump) <= 1.0 - clump.raggedness * (0.75 * tuft + 0.25 * speck),
        u32(cell.y * 8 + cell.x),
        shade,
        in_clump.y + 0.5 * in_clump.x * in_clump.x + 0.3 * (tuft - 0.5),
    );
}

// For graphs that draw clumps whole, without the automaton.
fn put_leaf(clump: Clump, from_centre: vec2i, identity: vec4i) {
    let leaf = leaf_at(clump, from_centre, identity);
    if leaf.is_within {
        put_key(clump.centre + from_centre, identity, clump.depth, leaf.spot, leaf.shade);
    }
}
