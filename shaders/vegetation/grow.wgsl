// One tick in the life of each branch: it grows, heals, withers, breaks off or falls. A branch sees
// its parent as it was a tick ago, so news travels outwards by one branch a tick.

#import "shared/salts.wgsl"
#import "vegetation/grow/limb.wgsl"
#import "vegetation/grow/root.wgsl"

@compute @workgroup_size(PAGE)
fn grow(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    if !live.exists {
        return;
    }
    let branch = branches[live.index];
    let life = lives[live.index];
    let parent_index = parent_of(live.index, branch);
    let parent = vitals_of(lives[parent_index]);
    let vitals = vitals_of(life);
    let in_chunk = live.index - branch_ranges[live.slot].first;
    seed_random(hash_at(live.chunk, tick_salt(SALT_GROWTH) + hash(in_chunk)));
    pace = pace_at(live.chunk * CHUNK);

    var next: Life;
    if kind_of(branch) == ROOT {
        next = pack_life(as_root(branch, life, live.chunk), life.pivot, 0u);
    } else if vitals.state < FALLING && (parent.state < FALLING || vitals.extent == 0u) {
        let support = support_of(branches[parent_index], lives[parent_index]);
        next = as_attached(live, branch, life, support);
    } else if vitals.state == FALLING && vitals.body == 0u {
        next = as_body(live.index, branch, life, live.chunk);
    } else {
        next = as_part(live.index, branch, life, parent);
    }
    // What grows back is unscarred.
    if vitals_of(next).extent == 0u && kind_of(branch) != ROOT && vitals_of(life).extent > 0u {
        scars[live.index] = array<u32, 8>();
    }
    lives_next[live.index] = next;
}
