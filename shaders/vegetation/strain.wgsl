// Breaks healthy branches by their load. Wind and snow press on each clump, each rod hands on what
// it carries to its parent, and one that is overloaded for long enough gives way.

#import "shared/salts.wgsl"
#import "vegetation/live.wgsl"
#import "vegetation/news.wgsl"
#import "vegetation/season.wgsl"

struct Params {
    // The load that a rod one tile wide can bear; a thicker one bears it times its width cubed.
    // A full wind puts a load of a third on each tile of a clump.
    strength: f32,
    // The load of a full cover of snow over that of a full wind.
    snow_weight: f32,
    // The ticks in which a clump sheds a full cover.
    shedding: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> branches: array<Branch>;
var<storage, read> poses: array<Pose>;

// Loads are whole numbers, whose sums do not depend on their order.
const LOAD_STEPS = 2.0;
// The ticks of overload that any branch survives. After them, one with twice the load that it can
// bear, or more, lasts `HOLDS_OUT` on average.
const ENDURES = 600u;
const HOLDS_OUT = 5000.0;
// Wood thinner than this bends out of the way.
const SUPPLE = 1.05;
// A clump is covered when it has seen this many flakes.
const FLAKES = 10u;

// Storms are not hurried, so neither is their harm.
fn ticks_passed() -> f32 {
    return f32(SLOW_TURN) * min(clock.pace, 1.0);
}

// A clump looks at one of its tiles in each turn.
fn snow_on(live: LiveBranch, radii: vec2f, snow: u32, bud: vec2f) -> u32 {
    let spot = bud + radii * vec2f(random_between(-1.0, 1.0), random());
    let position = live.chunk * CHUNK + vec2i(floor(spot));
    // Snow that lies on the ground weighs on no crown that reaches into it.
    let below = position - vec2i(0, 1);
    let is_falling = id_of(textureLoad(tiles, texel_of(below)).x) == AIR && is_loaded(below);
    let is_snow = has_trait(textureLoad(tiles, texel_of(position)).x, CLINGS);
    let is_hit = is_snow && is_falling && is_loaded(position);
    let shed = u32(f32(FULL_SNOW) / params.shedding * ticks_passed() + random());
    return min(snow - min(shed, snow) + u32(is_hit) * (FULL_SNOW / FLAKES), FULL_SNOW);
}

@compute @workgroup_size(PAGE)
fn strain(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    let life = life_at(live.index);
    let vitals = vitals_of(life);
    let parent = parent_of(live.index, branch);
    if !live.exists || kind_of(branch) == ROOT || vitals.state >= FALLING {
        return;
    }
    seed_random(hash_at(live.chunk, tick_salt(SALT_STRAIN) + branch.rest));
    var load = life.pivot & 0xffffu;
    var next = life;
    if kind_of(branch) == CLUMP {
        let radii = sizes_of(branch) * leafiness(branch) * f32(vitals.extent) / f32(FULL_EXTENT);
        let snow = snow_on(live, radii, life.pivot, unpack_point(poses[parent].tip));
        next.pivot = select(0u, snow, radii.x > 0.0);
        let weight = params.snow_weight * f32(next.pivot) / f32(FULL_SNOW);
        // A crown gives way to a breeze, so only a storm comes near the full load.
        let pressure = clock.wind * clock.wind * clock.wind * clock.wind;
        load = u32(radii.x * radii.y * (pressure + weight) * LOAD_STEPS);
        if snow_steps(next) != snow_steps(life) {
            lives[live.index].vitals = touched(life.vitals);
        }
    } else {
        let width = 0.5 * (sizes_of(branch).x + sizes_of(branch).y);
        let soundness = 1.0 + 1.5 * unit_float(hash(branch.rest));
        let bearable = params.strength * soundness * width * width * width * LOAD_STEPS;
        let excess = select(0.0, f32(load) / bearable - 1.0, is_wood(branch) && width >= SUPPLE);
        let fatigue = life.pivot >> 16u;
        let rested = fatigue - min(fatigue, SLOW_TURN);
        let tired = select(rested, min(fatigue + SLOW_TURN, ENDURES), excess > 0.0);
        next.pivot = tired << 16u;
        if tired == ENDURES && random() * HOLDS_OUT < min(excess, 1.0) * ticks_passed() {
            atomicOr(&lives[live.index].news, GIVES_WAY);
        }
    }
    if next.pivot != life.pivot {
        lives[live.index].pivot = next.pivot;
    }
    if load > 0u && kind_of(branches[parent]) != ROOT {
        atomicAdd(&lives[parent].news, load << AMOUNT_SHIFT);
    }
}
