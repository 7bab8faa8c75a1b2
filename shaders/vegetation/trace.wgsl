// Works out each branch's outline, and asks for a redraw where that has changed. Outlines are
// rounded, so a plant that is still, or nearly, costs nothing more.

#import "vegetation/life.wgsl"
#import "vegetation/live.wgsl"
#import "vegetation/redraw.wgsl"
#import "vegetation/season.wgsl"

var<storage, read> branches: array<Branch>;
var<storage, read> lives: array<Life>;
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

// Each branch wilts in its own time, of thirst or in a crown that has fallen.
fn is_wilted(branch: Branch, vitals: Vitals) -> bool {
    let is_body = vitals.state >= FALLING && vitals.body == 0u;
    let dryness = select(thirst_of(vitals), 0.0, is_body);
    let lain = 2.0 * f32(vitals.timer) / f32(LIES_FOR);
    let hardiness = 0.15 + 0.8 * unit_float(hash(branch.rest));
    return select(dryness, lain, vitals.state == LYING) > hardiness;
}

fn shape_of(branch: Branch, life: Life) -> u32 {
    let vitals = vitals_of(life);
    var scale = reach_of(vitals);
    if kind_of(branch) == CLUMP {
        // A sapling's leaves are large for its size.
        scale *= leafiness(branch) * inverseSqrt(sqrt(stature_of(vitals)));
    }
    let sizes = vec2u(round(sizes_of(branch) * scale * SIZE_STEPS));
    let is_snowy = kind_of(branch) == CLUMP && vitals.state < FALLING && snow_steps(life) > 0u;
    let flags = IS_DRAWN
        | select(0u, HAS_LANDED, vitals.state == LANDED || vitals.state == SNAPPED)
        | select(0u, HAS_SNAPPED, vitals.state == SNAPPED)
        | select(0u, IS_SNOWY, is_snowy)
        | select(0u, IS_WILTED, is_wilted(branch, vitals))
        | (vitals.healings << HEALINGS_SHIFT);
    let shape = sizes.x | (sizes.y << 8u) | (branch.shape & 0xffff0000u) | flags;
    return select(0u, shape, scale > 0.02);
}

fn outline_of(index: u32, branch: Branch) -> Outline {
    let life = Life(lives[index].vitals, lives[index].age, lives[index].pivot, 0u, 0u);
    let vitals = vitals_of(life);
    let shape = shape_of(branch, life);
    let parent = parent_of(index, branch);
    // Both ends of a joint round the same pose, so no gap opens in it.
    var base = tip_of(parent);
    let has_broken = vitals.state >= FALLING && vitals.body == 0u;
    if has_broken {
        base = snap(unpack_point(life.pivot));
    }
    if kind_of(branch) == CLUMP {
        let centre = pack_point(floor(base) + 0.5);
        return Outline(centre, centre, centre, shape);
    }
    let tip = tip_of(index);
    let rod = tip - base;
    let before = base - tip_of(parent_of(parent, branches[parent])) + vec2f(0.0, 0.001);
    let bent = normalize(before) * length(rod);
    let alignment = smoothstep(0.0, 0.7, dot(bent, rod) / max(dot(rod, rod), 0.01));
    let control = base + 0.5 * mix(rod, bent, SMOOTHING * f32(!has_broken) * alignment);
    return Outline(pack_point(base), pack_point(snap(control)), pack_point(tip), shape);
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
    let old_words = vec4u(old.base, old.control, old.tip, old.shape);
    if any(old_words != vec4u(now.base, now.control, now.tip, now.shape)) {
        outlines[live.index] = now;
        redraw_under(branch, old, live.chunk);
        redraw_under(branch, now, live.chunk);
    }
}
