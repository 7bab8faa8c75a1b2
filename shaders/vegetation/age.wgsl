// Lets the plants of a returning chunk live through the time that it has missed, in one step.

#import "shared/salts.wgsl"
#import "vegetation/pool.wgsl"
#import "world/space.wgsl"

struct Params {
    // The ticks in which a living plant is whole again, and a dead one gone.
    mending: f32,
}

var<uniform> params: Params;
var<uniform> manifest: Manifest;
var<uniform> placements: Placements;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;

const LANES = 64u;

fn aged_root(root: u32, absence: f32) -> Vitals {
    var vitals = vitals_of(lives[root]);
    let id = species_of(branches[root]);
    let rate = f32(vitals.extent) / f32(FULL_EXTENT) * f32(FULL_GROWTH) / species[id].growing_ticks;
    let youth = f32(FULL_GROWTH - vitals.growth) / max(rate, 1e-9);
    let is_old = clock.is_empty == 0u && youth + random_wait() * species[id].living_ticks < absence;
    if (vitals.state != ALIVE || is_old) && absence >= params.mending {
        return Vitals(DEAD, 0u, 0u, 0u, vitals.growth, GONE_AFTER + 1u);
    }
    let gain = select(0.0, min(rate * absence, f32(FULL_GROWTH)), vitals.state == ALIVE);
    vitals.growth = min(vitals.growth + u32(gain), FULL_GROWTH);
    return vitals;
}

fn age_plant(root: u32, absence: f32) {
    let before = vitals_of(lives[root]);
    let plant = aged_root(root, absence);
    let is_renewed = absence >= params.mending && (plant.state == DEAD || plant.extent > 0u);
    lives[root] = pack_life(plant, lives[root].pivot, 0u);
    let origin = unpack_point(branches[root].rest);
    let stretch = stature_of(plant) / stature_of(before);
    for (var index = root + 1u; index < root + plant_length(branches[root]); index++) {
        var vitals = vitals_of(lives[index]);
        if is_renewed {
            let extent = select(0u, FULL_EXTENT, plant.state == ALIVE);
            vitals = Vitals(min(plant.state, DYING), extent, 0u, 0u, plant.growth, 0u);
            lives[index] = pack_life(vitals, 0u, 0u);
            poses[index] = Pose(resting_tip(branches[root], branches[index], vitals), 0u, 0u);
            scars[index] = array<u32, 8>();
        } else if vitals.state < FALLING && plant.growth != before.growth {
            vitals.growth = plant.growth;
            let spread = select(lives[index].spin, 0u, kind_of(branches[index]) == CLUMP);
            lives[index] = pack_life(vitals, lives[index].pivot, spread);
            poses[index].tip = pack_point(mix(origin, unpack_point(poses[index].tip), stretch));
        }
    }
}

// A workgroup takes a chunk, and its invocations the plants in turn.
@compute @workgroup_size(LANES)
fn age_plants(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let range = placements.ranges[group.x];
    let absence = f32(manifest.arrivals[group.x].z);
    let end = range.first + select(0u, range.count, absence > 0.0);
    var plant = 0u;
    for (var root = range.first; root < end; root += plant_length(branches[root])) {
        if plant % LANES == lane {
            seed_random(hash_at(root_tile(branches[root], range.chunk), tick_salt(SALT_AGEING)));
            age_plant(root, absence);
        }
        plant++;
    }
}
