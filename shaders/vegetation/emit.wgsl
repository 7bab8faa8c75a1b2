// Copies each new plant from its site into the pool, at rest, and shades it as a whole: the crown
// is lighter towards its top, and the clumps that go behind the wood are darker.

#import "vegetation/pool.wgsl"
#import "vegetation/sites.wgsl"

var<uniform> nursery: Nursery;
var<uniform> placements: Placements;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> sprouts: array<Growth, SITES>;
var<storage, read> staged_branches: array<Branch>;

// How well a plant that nobody saw is taken to have grown.
const USUAL_VIGOUR = 0.6;

// A seed is all its plant's branches with no length yet. One that took root while its land was
// left has grown since.
fn growth_of(sprout: Growth) -> u32 {
    let lived = f32(nursery.absence) * chance_at(vec2i(-3), sprout.seed);
    let share = saturate(USUAL_VIGOUR * lived / species[sprout.species].growing_ticks);
    return select(u32(share * f32(FULL_GROWTH)), FULL_GROWTH, nursery.are_seeds == 0u);
}

@compute @workgroup_size(64)
fn emit_branches(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let sprout = sprouts[group.x];
    let layer = species[sprout.species].layer;
    let plant_tone = chance_at(vec2i(0), sprout.seed) - 0.5;
    // In an edited graph the allocator may not have seen this plant, whose place is then another's.
    let range = placements.ranges[sprout.job];
    let has_room = sprout.first >= range.first
        && sprout.first + sprout.branches <= range.first + range.count;
    let count = sprout.branches * sprout.is_alive * u32(has_room);
    let staged = room_of(group.x, BRANCHES_IN_SITE).start;
    let growth = growth_of(sprout);
    for (var index = lane; index < count; index += 64u) {
        var branch = staged_branches[staged + index];
        seed_random(hash_at(vec2i(i32(index), -2), sprout.seed));
        let from_root = unpack_point(branch.rest) - vec2f(sprout.root & vec2i(CHUNK - 1));
        let extent = max(sprout.bounds.zw - sprout.bounds.xy, vec2f(1.0));
        let in_bounds = saturate((from_root - sprout.bounds.xy) / extent);
        var shade = 0.3 + 0.42 * in_bounds.y - 0.14 * (in_bounds.x - 0.5)
            + 0.14 * (random() - 0.5) + 0.16 * plant_tone;
        var depth = WOOD_DEPTH;
        if kind_of(branch) == CLUMP {
            // The lower and inner part of a crown opens up, and shows its boughs.
            let share_in_front = species[sprout.species].in_front * (0.7 + 0.8 * in_bounds.y);
            let is_in_front = random() < share_in_front;
            depth = select(BEHIND_WOOD, BEFORE_WOOD, is_in_front);
            shade -= select(0.2, 0.0, is_in_front);
        }
        if layer == GROUND_LAYER || (layer != TREE_LAYER && depth == BEFORE_WOOD) {
            depth = UNDERGROWTH;
        }
        branch.shape |= (u32(saturate(shade) * 255.0) << 16u) | (depth << 24u);
        branch.shape = select(branch.shape, sprout.branches, index == 0u);
        let vitals = Vitals(ALIVE, select(FULL_EXTENT, 0u, growth == 0u), 0u, 0u, growth, 0u);
        let life = pack_life(vitals, 0u, 0u);
        let root = staged_branches[staged];
        let tip = select(resting_tip(root, branch, vitals), root.rest, growth == 0u);
        let unscarred = SavedBranch(branch, Pose(tip, 0u, 0u), life, array<u32, 8>());
        put_branch(sprout.first + index, unscarred, Outline());
    }
}
