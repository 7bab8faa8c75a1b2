// Turns each rod and clump of the solid forms into blocks. Bits are only ever set, so order does
// not matter.

#import "host/vegetation"
#import "voxels/trees/stamp.wgsl"

var<uniform> terrain: TerrainTable;
var<storage, read> solid_forms: array<SolidForm>;
var<storage, read> solid_rods: array<SolidRod>;
var<storage, read> solid_clumps: array<SolidClump>;
var<storage, read_write> stamp_drafts: array<atomic<u32>>;

const LANES = 64u;
// The first specimen of a tree is this share of its height, and the last is all of it.
const SMALLEST = 0.72;
// Of green rods only the ribs of fronds are kept: those of this radius in the form's own units.
const THINNEST_RIB = 0.45;

var<private> form: u32;

fn set_blocks(column: vec2i, low: i32, high: i32, part: u32) {
    if is_in_stamp(column) && low <= high && high >= 0 && low < STAMP_HEIGHT {
        let bits = (~0u << u32(max(low, 0))) & (~0u >> u32(max(STAMP_HEIGHT - 1 - high, 0)));
        atomicOr(&stamp_drafts[draft_word(form, column, part)], bits);
    }
}

// The root is in the middle of the floor of block 0.
fn block_at(point: vec3f) -> vec3i {
    return vec3i(floor(point + vec3f(0.5, 0.0, 0.5)));
}

// The blocks whose centres are in an upright ellipsoid, and however small it is, the one at its
// centre.
fn fill_ellipsoid(centre: vec3f, radius: f32, half_height: f32, part: u32) {
    let middle = block_at(centre);
    set_blocks(middle.xz, middle.y, middle.y, part);
    let reach = min(i32(radius + 0.5), STAMP_REACH);
    let side = 2 * reach + 1;
    for (var index = 0; index < side * side; index++) {
        let column = middle.xz + vec2i(index % side, index / side) - reach;
        let offset = (vec2f(column) - centre.xz) / radius;
        let inside = 1.0 - dot(offset, offset);
        if inside > 0.0 {
            let half = half_height * sqrt(inside);
            set_blocks(
                column,
                i32(ceil(centre.y - 0.5 - half)),
                i32(floor(centre.y - 0.5 + half)),
                part,
            );
        }
    }
}

// Steps along one axis at a time, so that a limb's blocks share faces with each other and with its
// parent's.
fn fill_rod(base: vec3f, tip: vec3f, radii: vec2f, part: u32) {
    let first = block_at(base);
    let span = block_at(tip) - first;
    let steps = dot(abs(span), vec3i(1));
    var taken = vec3i(0);
    for (var step = 0; step <= steps; step++) {
        let radius = mix(radii.x, radii.y, f32(step) / f32(max(steps, 1)));
        fill_ellipsoid(
            vec3f(first + taken * sign(span)) + vec3f(0.0, 0.5, 0.0),
            max(radius, 0.1),
            0.4,
            part,
        );
        let due = (vec3f(taken) + 0.5) / max(vec3f(abs(span)), vec3f(1e-3));
        let is_y = due.y <= min(due.x, due.z);
        taken += vec3i(vec3(!is_y && due.x <= due.z, is_y, !is_y && due.x > due.z));
    }
}

@compute @workgroup_size(LANES)
fn voxelize(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    form = group.x;
    let solid = solid_forms[form];
    let tree = terrain.trees[form / SPECIMENS];
    if form / SPECIMENS >= terrain.tree_count || solid.top <= 0.0 {
        return;
    }
    let up =
        tree.height * mix(SMALLEST, 1.0, f32(form % SPECIMENS) / f32(SPECIMENS - 1)) / solid.top;
    let across = min(up * tree.spread, f32(STAMP_REACH) / max(solid.reach, 1e-3));
    let scale = vec3f(across, up, across);

    let trunk = solid_rods[solid.first.x];
    for (var index = lane; index < solid.count.x; index += LANES) {
        let rod = solid_rods[solid.first.x + index];
        let radii = vec2f(rod.base_radius, rod.tip_radius);
        let is_wood = rod.material == trunk.material;
        let is_limb = radii.x >= tree.limbs * trunk.base_radius;
        if select(min(radii.x, radii.y) >= THINNEST_RIB, is_limb, is_wood) {
            fill_rod(rod.base * scale, rod.tip * scale, radii * up, select(LEAVES, WOOD, is_wood));
        }
    }
    for (var index = lane; index < solid.count.y; index += LANES) {
        let clump = solid_clumps[solid.first.y + index];
        let radii =
            max(vec2f(clump.radius * across, clump.half_height * up) + tree.fullness, vec2f(0.1));
        fill_ellipsoid(clump.centre * scale, radii.x, radii.y, LEAVES);
        // A clump on a withy or a liana hangs by it, however thin that is.
        let stalk = solid_rods[solid.first.x + max(clump.parent, 1u) - 1u];
        if stalk.material != trunk.material {
            fill_rod(stalk.base * scale, stalk.tip * scale, vec2f(0.0), LEAVES);
        }
    }
}
