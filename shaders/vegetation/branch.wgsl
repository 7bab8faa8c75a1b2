// The fields of a branch record, which is a root, a rod of wood, an unseen rod or a leafy clump.

#import "host/vegetation"
#import "host/world"

const ROD = 1u;
const UNSEEN_ROD = 2u;
const CLUMP = 3u;

// Where plants overlap, the higher depth layer shows.
const BEHIND_WOOD = 0u;
const WOOD_DEPTH = 1u;
const BEFORE_WOOD = 2u;
const UNDERGROWTH = 3u;

// Two of the species' layers.
const TREE_LAYER = 0u;
const GROUND_LAYER = 2u;

const PAINT_SHIFT = 16u;
const SIZE_STEPS = 8.0;
const PI = 3.14159265;

fn kind_of(branch: Branch) -> u32 {
    return (branch.link >> KIND_SHIFT) & 7u;
}

// A root is its own parent.
fn parent_of(index: u32, branch: Branch) -> u32 {
    return index - (branch.link & (MAX_CHUNK_BRANCHES - 1u));
}

fn species_of(branch: Branch) -> u32 {
    return branch.link >> SPECIES_SHIFT;
}

fn paint_of(branch: Branch) -> u32 {
    return (branch.link >> PAINT_SHIFT) % MAX_PAINTS;
}

// Fronds, blades and vines are rods of another paint.
fn is_wood(branch: Branch) -> bool {
    return kind_of(branch) == ROD && paint_of(branch) == 0u;
}

// A rod's width at its base and at its tip, or a clump's radii.
fn sizes_of(branch: Branch) -> vec2f {
    return vec2f(vec2u(branch.shape, branch.shape >> 8u) & vec2u(0xffu)) / SIZE_STEPS;
}

// From 0, deep in shade, to 1.
fn shade_of(branch: Branch) -> f32 {
    return f32((branch.shape >> 16u) & 0xffu) / 255.0;
}

fn depth_of(branch: Branch) -> u32 {
    return (branch.shape >> 24u) & 3u;
}

fn pack_point(point: vec2f) -> u32 {
    return pack2x16snorm(point / POINT_RANGE);
}

fn unpack_point(packed: u32) -> vec2f {
    return unpack2x16snorm(packed) * POINT_RANGE;
}
