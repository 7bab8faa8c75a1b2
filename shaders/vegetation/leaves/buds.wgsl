// Each bud puts down a seed leaf, with a power that follows from how far it has developed
// (vegetation thesis 4.2.5). It also lists the blocks in which its leaves may be.

#import "vegetation/leaves/power.wgsl"
#import "vegetation/live.wgsl"
#import "vegetation/season.wgsl"
#import "vegetation/wounds.wgsl"
#import "world/block_list_builder.wgsl"

struct Params {
    // A full bud's power: so much for each tile of its clump's greater and lesser radius, and so
    // much more. A leaf spreads one tile for each.
    power: vec3f,
}

var<uniform> params: Params;
var<storage, read> branches: array<Branch>;
var<storage, read> poses: array<Pose>;
var<storage, read> scars: array<array<u32, 8>>;
var<storage, read_write> lives: array<Life>;
var<storage, read_write> shoots: array<atomic<u32>>;
// For each block, the last run that listed it.
var<storage, read_write> leafy_in: array<atomic<u32>>;

// The share of its power that a parched bud loses.
const WILTING = 0.4;

fn put_seed_leaf(position: vec2i, power: u32) {
    let seed = Powers(power << shift_in_word(position));
    var seen = 0u;
    loop {
        let wanted = stronger(Powers(seen), seed).x;
        let result = atomicCompareExchangeWeak(&shoots[word_index(position)], seen, wanted);
        seen = result.old_value;
        // Not `break if`, in which naga cannot put an atomic's result into Metal's language.
        if result.exchanged {
            break;
        }
    }
}

fn list_blocks(low: vec2i, high: vec2i) {
    for (var y = low.y & -BLOCK; y <= high.y; y += BLOCK) {
        for (var x = low.x & -BLOCK; x <= high.x; x += BLOCK) {
            if atomicExchange(&leafy_in[block_index(vec2i(x, y))], clock.run) != clock.run {
                append(vec2i(x, y), BLOCKS_IN_GROUP);
            }
        }
    }
}

// From 0 to 1. A fallen crown's buds last only until its leaves have caught up with it.
fn development_of(index: u32, branch: Branch, life: Life) -> f32 {
    let vitals = vitals_of(life);
    let is_lying = vitals.state == LYING;
    let is_dead = is_bud_lost(scars[index][3], scars[index][4])
        || (is_lying && life.spin == CATCHING_UP);
    let health = select(1.0 - WILTING * thirst_of(vitals), 1.0, is_lying);
    let unfolded = leafiness(branch) * f32(vitals.extent) / f32(FULL_EXTENT);
    // The clump widens evenly, so until late it is the leaves that set the crown's edge.
    return select(health * unfolded * sqrt(unfolded), 0.0, is_dead);
}

@compute @workgroup_size(PAGE)
fn put_buds(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    if !live.exists || kind_of(branch) != CLUMP {
        return;
    }
    let life = lives[live.index];
    let vitals = vitals_of(life);
    let is_lying = vitals.state == LYING;
    let stalk = select(poses[parent_of(live.index, branch)].tip, life.pivot, is_lying);
    let bud = live.chunk * CHUNK + vec2i(floor(unpack_point(stalk) + 0.125));
    let radii = sizes_of(branch) * pow(stature_of(vitals), 0.75);
    let greater = max(radii.x, radii.y);
    let reach = i32(greater) + 2;
    let is_slow = vitals.state < FALLING || is_lying;
    let is_followed = is_slow && is_continuous(bud - reach, bud + reach);
    if is_followed {
        let full = dot(params.power, vec3f(greater, min(radii.x, radii.y), 1.0));
        let power = ceil(full * development_of(live.index, branch, life));
        put_seed_leaf(bud, min(u32(power), TOP_POWER));
        list_blocks(bud - reach, bud + reach);
    }
    let followed = select(0u, min(life.spin + 1u, CATCHING_UP), is_followed);
    if followed != life.spin {
        lives[live.index].spin = followed;
    }
    if (followed == CATCHING_UP) != (life.spin == CATCHING_UP) {
        lives[live.index].vitals = touched(life.vitals);
    }
}
