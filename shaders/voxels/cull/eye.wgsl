// Chooses the quads that the eye sees, in two rounds. The first takes those that showed in the last
// frame, and they are drawn. The second tests every quad against the depth that this gave, and
// takes those that the first missed. So caves and the far sides of hills are not drawn, and nothing
// that shows is ever late.

#import "voxels/cull/batches.wgsl"
#import "voxels/face.wgsl"
#import "voxels/pool.wgsl"

struct Params {
    // In blocks. Further off, leaves have no holes, and plants have thinned out to none.
    leaf_holes: f32,
    plants: f32,
}

var<uniform> params: Params;
var<storage> pages: array<PageInView>;
var<storage> batch_groups: vec4u;
// The farthest depth in each square of 4×4 pixels, 8×8 and so on. Depth is reversed.
var depth_pyramid: texture_2d<f32>;
var<storage, read_write> seen: array<u32>;
var<storage, read_write> chosen: array<vec4u>;

const PYRAMID_LEVELS = 7;
// More than anything sways, in blocks.
const SLACK = 0.2;

// A quad's rectangle on the screen, in clip space.
struct Outline {
    low: vec2f,
    high: vec2f,
    // In blocks.
    nearest: f32,
    is_in_view: bool,
}

fn outline_of(quad: Quad, to_screen: mat4x4f, eye: vec3f, reach_of: Params) -> Outline {
    let face = face_of(quad);
    let origin = to_screen * vec4f(face.origin, 1.0);
    let along = to_screen * vec4f(face.along, 0.0);
    let across = to_screen * vec4f(face.across, 0.0);
    let x = origin.x + vec4f(0.0, along.x, across.x, along.x + across.x);
    let y = origin.y + vec4f(0.0, along.y, across.y, along.y + across.y);
    let w = origin.w + vec4f(0.0, along.w, across.w, along.w + across.w);
    let reach = w + 3.0 * SLACK;
    let is_outside = all(x > reach) || all(x < -reach) || all(y > reach) || all(y < -reach);

    // Through its holes a crown shows its far side, and not what is behind it.
    let is_open_crown = quad.look == LOOK_LEAVES && least(w) < reach_of.leaf_holes;
    let has_two_sides = is_plant(quad.look) || quad.look == LOOK_LIQUID || is_open_crown;
    let faces_eye = has_two_sides
        || dot(eye - face.origin, face.normal) > -SLACK * f32(quad.look == LOOK_LEAVES);
    let thinning = 0.6 + 0.4 * fract(0.754877 * f32(quad.low.x) + 0.56984 * f32(quad.low.z));
    let is_too_far = is_plant(quad.look) && origin.w > reach_of.plants * thinning;

    let scale = 1.0 / max(w, vec4f(1e-3));
    let nearest = least(w);
    let margin = SLACK / max(nearest, 1e-3) * select(0.2, 1.6, quad.look != LOOK_SOLID);
    return Outline(
        vec2f(least(x * scale), least(y * scale)) - margin,
        margin - vec2f(least(-x * scale), least(-y * scale)),
        nearest,
        faces_eye && !is_outside && !is_too_far,
    );
}

fn least(values: vec4f) -> f32 {
    return min(min(values.x, values.y), min(values.z, values.w));
}

// Looks at the level of the pyramid where the outline touches no more than 2×2 texels.
fn is_covered(outline: Outline, screen: vec2f, near_plane: f32) -> bool {
    let corners = vec4f(outline.low.x, -outline.high.y, outline.high.x, -outline.low.y);
    let pixels = clamp((0.5 * corners + 0.5) * screen.xyxy, vec4f(0.0), screen.xyxy - 1.0);
    let low = vec2i(pixels.xy) / 4;
    let high = vec2i(pixels.zw) / 4;
    let extent = max(high.x - low.x, high.y - low.y);
    let wanted = firstLeadingBit(max(extent - 1, 0)) + 1;
    let level = min(wanted, PYRAMID_LEVELS - 1);
    let first = low >> vec2u(u32(level));
    let second = high >> vec2u(u32(level));
    let farthest = least(vec4f(
        textureLoad(depth_pyramid, first, level).r,
        textureLoad(depth_pyramid, vec2i(second.x, first.y), level).r,
        textureLoad(depth_pyramid, vec2i(first.x, second.y), level).r,
        textureLoad(depth_pyramid, second, level).r,
    ));
    return wanted == level && (outline.nearest - 2.0 * SLACK) * farthest > near_plane;
}

// A mask for each draw, with `bit` in the one that the quad belongs to.
fn in_its_draw(quad: Quad, outline: Outline, leaf_holes: f32, bit: u32) -> vec4u {
    let has_holes =
        is_plant(quad.look) || (quad.look == LOOK_LEAVES && outline.nearest < leaf_holes);
    let draw = select(select(SOLID, CUT_OUT, has_holes), TRANSLUCENT, is_translucent(quad.look));
    return select(vec4u(0u), vec4u(bit), vec4i(draw) == vec4i(0, 1, 2, 3));
}

@compute @workgroup_size(BATCH_GROUP)
fn first_round(@builtin(global_invocation_id) id: vec3u) {
    let view = outlook;
    let reach = params;
    let page = pages[min(id.x, batch_groups.w - 1u) / PAGE_BATCHES];
    let batch = batch_in_pool(page, id.x);
    var masks = vec4u(0u);
    for (var left = seen[batch] & quads_in_batch(page, id.x); left != 0u; left &= left - 1u) {
        let index = firstTrailingBit(left);
        let quad = load_quad(batch * BATCH + index);
        let outline = outline_of(quad, view.to_screen, view.eye, reach);
        masks |= in_its_draw(quad, outline, reach.leaf_holes, u32(outline.is_in_view) << index);
    }
    // What is translucent hides nothing, so it waits for the second round.
    masks[TRANSLUCENT] = 0u;
    chosen[id.x] = masks;
}

@compute @workgroup_size(BATCH_GROUP)
fn second_round(@builtin(global_invocation_id) id: vec3u) {
    let view = outlook;
    let reach = params;
    let screen = screen_size();
    let is_batch = id.x < batch_groups.w;
    let page = pages[min(id.x, batch_groups.w - 1u) / PAGE_BATCHES];
    let batch = batch_in_pool(page, id.x);
    var masks = vec4u(0u);
    let present = select(0u, quads_in_batch(page, id.x), is_batch);
    for (var left = present; left != 0u; left &= left - 1u) {
        let index = firstTrailingBit(left);
        let quad = load_quad(batch * BATCH + index);
        let outline = outline_of(quad, view.to_screen, view.eye, reach);
        let shows = outline.is_in_view && !is_covered(outline, screen, view.near_plane);
        masks |= in_its_draw(quad, outline, reach.leaf_holes, u32(shows) << index);
    }
    if is_batch {
        let drawn = seen[batch];
        seen[batch] = masks[SOLID] | masks[CUT_OUT];
        chosen[id.x] = masks & ~vec4u(drawn, drawn, 0u, 0u);
    }
}
