// Lists the quads of the branches that touch a block being redrawn. wgpu has no tessellation stage,
// so this is where a rod gets more pieces for more curvature.

#import "vegetation/live.wgsl"
#import "vegetation/outline.wgsl"
#import "vegetation/quads.wgsl"

// Headed by the arguments of its indirect draw.
struct GrowingQuads {
    vertices: atomic<u32>,
    instances: atomic<u32>,
    first: vec2u,
    quads: array<u32>,
}

var<storage, read> branches: array<Branch>;
var<storage, read> outlines: array<Outline>;
// The mark that each block had when it was last listed, and the one that it has now.
var<storage, read> redrawn_seen: array<u32>;
var<storage, read> redrawn_in: array<u32>;
var<storage, read_write> wood_quads: GrowingQuads;
var<storage, read_write> leaf_quads: GrowingQuads;

// How far, in tiles, a strip may stray from its curve.
const TOLERANCE = 0.3;

fn needs_drawing(blocks: vec4i) -> bool {
    var is_needed = false;
    for (var y = blocks.y; y <= blocks.w; y += BLOCK) {
        for (var x = blocks.x; x <= blocks.z; x += BLOCK) {
            let index = block_index(vec2i(x, y));
            is_needed |= (redrawn_in[index] ^ clock.epoch) != redrawn_seen[index] && is_loaded(vec2i(x, y));
        }
    }
    return is_needed;
}

@compute @workgroup_size(PAGE)
fn tessellate(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    if group.x + lane == 0u {
        atomicStore(&wood_quads.instances, 1u);
        atomicStore(&leaf_quads.instances, 1u);
    }
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    let outline = outlines[live.index];
    if !live.exists || outline.digest == 0u || !needs_drawing(blocks_under(branch, outline, live.chunk)) {
        return;
    }
    if kind_of(branch) == CLUMP {
        let entry = atomicAdd(&leaf_quads.vertices, VERTICES_IN_QUAD) / VERTICES_IN_QUAD;
        leaf_quads.quads[entry] = pack_quad(Quad(live.index, live.slot, 0u, 1u));
        return;
    }
    // A parabola in n pieces strays from them by its bulge over n².
    let bulge = 0.5 * distance(unpack_point(outline.control), 0.5 * (unpack_point(outline.base) + unpack_point(outline.tip)));
    let pieces = clamp(u32(ceil(sqrt(bulge / TOLERANCE))), 1u, MAX_PIECES);
    let first = atomicAdd(&wood_quads.vertices, pieces * VERTICES_IN_QUAD) / VERTICES_IN_QUAD;
    for (var piece = 0u; piece < pieces; piece++) {
        wood_quads.quads[first + piece] = pack_quad(Quad(live.index, live.slot, piece, pieces));
    }
}
