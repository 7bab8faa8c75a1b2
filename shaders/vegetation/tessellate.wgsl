// Lists the quads of the branches that touch a block being redrawn. wgpu has no tessellation stage,
// so this is where a rod gets more pieces for more curvature.

#import "vegetation/live.wgsl"
#import "vegetation/quads.wgsl"
#import "world/tile.wgsl"

struct DrawArguments {
    vertices: atomic<u32>,
    instances: atomic<u32>,
    first: vec2u,
}

var<storage, read> branches: array<Branch>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> scars: array<vec4u>;
var<storage, read> outlines: array<Outline>;
// The mark that each block had when it was last listed, and the one that it has now.
var<storage, read> redrawn_seen: array<u32>;
var<storage, read> redrawn_in: array<u32>;
var<storage, read_write> wood_draw: DrawArguments;
var<storage, read_write> leaf_draw: DrawArguments;
var quads: texture_storage_2d<r32uint, write>;

// How far, in tiles, a strip may stray from its curve.
const TOLERANCE = 0.3;

// Whether any of the blocks is redrawn, and whether timber lands in one.
fn demands_of(blocks: vec4i) -> vec2<bool> {
    var demands = vec2(false);
    for (var y = blocks.y; y <= blocks.w; y += BLOCK) {
        for (var x = blocks.x; x <= blocks.z; x += BLOCK) {
            let index = block_index(vec2i(x, y));
            let mark = redrawn_in[index];
            let is_redrawn = (mark ^ clock.epoch) != redrawn_seen[index];
            demands |= vec2(is_redrawn && is_loaded(vec2i(x, y)), mark == redraw_mark(true));
        }
    }
    return demands;
}

// Only what shows turns to blocks, so timber that lands goes in front, even of the grass.
fn giving_way_to_timber(outline: Outline) -> u32 {
    let own = min(depth_of(Branch(0u, 0u, outline.shape)), BEFORE_WOOD);
    let depth = select(own, UNDERGROWTH, is_landing_timber(outline));
    return (outline.shape & ~(UNDERGROWTH << DEPTH_SHIFT)) | (depth << DEPTH_SHIFT);
}

fn store_record(live: LiveBranch, branch: Branch, outline: Outline, detail: u32) {
    let is_scarred = any((scars[2u * live.index] | scars[2u * live.index + 1u]) != vec4u(0u));
    let place = live.slot | (detail << 16u) | select(0u, IS_SCARRED, is_scarred);
    let healthy = species[species_of(branch)].paints[paint_of(branch)];
    let material = select(healthy, materials[healthy].wilted, (outline.shape & IS_WILTED) != 0u);
    let paint = material | (outline.shape & (HAS_LANDED | HAS_SNAPPED)) | stamp_of_run();
    textureStore(quads, record_texel(live.index, BASE), vec4u(outline.base));
    textureStore(quads, record_texel(live.index, CONTROL), vec4u(outline.control));
    textureStore(quads, record_texel(live.index, TIP), vec4u(outline.tip));
    textureStore(quads, record_texel(live.index, SHAPE), vec4u(outline.shape));
    textureStore(quads, record_texel(live.index, PLACE), vec4u(place));
    textureStore(quads, record_texel(live.index, PAINT), vec4u(paint));
}

@compute @workgroup_size(PAGE)
fn tessellate(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    if group.x + lane == 0u {
        atomicStore(&wood_draw.instances, 1u);
        atomicStore(&leaf_draw.instances, 1u);
    }
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    var outline = outlines[live.index];
    if !live.exists || outline.shape == 0u {
        return;
    }
    let demands = demands_of(blocks_under(branch, outline, live.chunk));
    if !demands.x {
        return;
    }
    outline.shape = select(outline.shape, giving_way_to_timber(outline), demands.y);
    var detail = species_of(branch);
    var pieces = 1u;
    var first: u32;
    if kind_of(branch) == CLUMP {
        first = LAST_QUAD - atomicAdd(&leaf_draw.vertices, VERTICES_IN_QUAD) / VERTICES_IN_QUAD;
    } else {
        // A parabola in n pieces strays from them by its bulge over n².
        let chord_middle = 0.5 * (unpack_point(outline.base) + unpack_point(outline.tip));
        let bulge = 0.5 * distance(unpack_point(outline.control), chord_middle);
        pieces = clamp(u32(ceil(sqrt(bulge / TOLERANCE))), 1u, MAX_PIECES);
        let parent = branches[parent_of(live.index, branch)];
        let length_at_rest = distance(unpack_point(branch.rest), unpack_point(parent.rest));
        let width = sizes_of(Branch(0u, 0u, outline.shape)).x;
        let patches = round(length_at_rest * width / max(sizes_of(branch).x, 0.1));
        detail = u32(clamp(patches, 1.0, 16.0));
        first = atomicAdd(&wood_draw.vertices, pieces * VERTICES_IN_QUAD) / VERTICES_IN_QUAD;
    }
    store_record(live, branch, outline, detail);
    for (var piece = 0u; piece < pieces; piece++) {
        let entry = live.index | (piece << 16u) | (pieces << 24u);
        textureStore(quads, entry_texel(first + piece), vec4u(entry));
    }
}
