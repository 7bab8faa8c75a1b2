// A branch as it is drawn, and the blocks that it touches.

#import "vegetation/branch.wgsl"
#import "world/space.wgsl"

// A quadratic Bézier curve, from its chunk's origin; a clump has only the tip.
struct Outline {
    base: u32,
    control: u32,
    tip: u32,
    // The branch's `shape` with its present sizes, and the flags below. Zero if it is not drawn.
    shape: u32,
}

const IS_DRAWN = 1u << 31u;
const HAS_LANDED = 1u << 30u;
const IS_WILTED = 1u << 29u;
// A rod that has landed may have snapped, and a clump that has not may have snow on it.
const HAS_SNAPPED = 1u << 28u;
const IS_SNOWY = HAS_SNAPPED;
const DEPTH_SHIFT = 24u;
const HEALINGS_SHIFT = 26u;

// Plants are drawn on a canvas that reaches this far from their chunk's origin.
const CANVAS_LOW = -CHUNK;
const CANVAS_SIDE = 4 * CHUNK;

// The lower left tiles of the first and the last block that a branch can touch.
fn blocks_under(branch: Branch, outline: Outline, chunk: vec2i) -> vec4i {
    let sizes = sizes_of(branch);
    let margin = max(sizes.x, sizes.y) * select(0.75, 1.0, kind_of(branch) == CLUMP) + 1.5;
    let base = unpack_point(outline.base);
    let control = unpack_point(outline.control);
    let tip = unpack_point(outline.tip);
    let low = min(min(base, control), tip) - margin;
    let high = max(max(base, control), tip) + margin;
    let bounds = vec4i(floor(vec4f(low, high)));
    let on_canvas = clamp(bounds, vec4i(CANVAS_LOW), vec4i(CANVAS_LOW + CANVAS_SIDE - 1));
    return (on_canvas & vec4i(~(BLOCK - 1))) + chunk.xyxy * CHUNK;
}

fn is_landing_timber(outline: Outline) -> bool {
    return (outline.shape & (HAS_LANDED | HAS_SNAPPED)) == HAS_LANDED;
}

// A block's entry in `redrawn_in`: the last run that asked, and whether timber landed in it then.
fn redraw_mark(is_landing: bool) -> u32 {
    return (clock.run << 1u) | u32(is_landing);
}
