// Works out each branch's outline, and asks for a redraw where that has changed. Outlines are
// rounded, so a plant that is still, or nearly, costs nothing more.

#import "vegetation/live.wgsl"
#import "vegetation/redraw.wgsl"

var<storage, read> branches: array<Branch>;
var<storage, read> poses: array<Pose>;
var<storage, read_write> outlines: array<Outline>;

const STEPS_IN_TILE = 4.0;
// How far a rod sets off in its parent's direction before it curves into its own.
const SMOOTHING = 0.55;

fn snap(point: vec2f) -> vec2f {
    return round(point * STEPS_IN_TILE) / STEPS_IN_TILE;
}

fn tip_of(index: u32) -> vec2f {
    return snap(unpack_point(poses[index].tip));
}

fn outline_of(index: u32, branch: Branch) -> Outline {
    let parent = parent_of(index, branch);
    // Both ends of a joint round the same pose, so no gap opens in it.
    let base = tip_of(parent);
    if kind_of(branch) == CLUMP {
        let centre = pack_point(floor(base) + 0.5);
        return Outline(centre, centre, centre, 1u);
    }
    let tip = tip_of(index);
    let rod = tip - base;
    let before = base - tip_of(parent_of(parent, branches[parent])) + vec2f(0.0, 0.001);
    let bent = normalize(before) * length(rod);
    let control = base + 0.5 * mix(rod, bent, SMOOTHING * smoothstep(0.0, 0.7, dot(bent, rod) / max(dot(rod, rod), 0.01)));
    return Outline(pack_point(base), pack_point(snap(control)), pack_point(tip), 1u);
}

@compute @workgroup_size(PAGE)
fn trace_outlines(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    if !live.exists || (kind_of(branch) != ROD && kind_of(branch) != CLUMP) {
        return;
    }
    let old = outlines[live.index];
    let now = outline_of(live.index, branch);
    if any(vec4u(old.base, old.control, old.tip, old.is_drawn) != vec4u(now.base, now.control, now.tip, now.is_drawn)) {
        outlines[live.index] = now;
        redraw_under(branch, old, live.chunk);
        redraw_under(branch, now, live.chunk);
    }
}
