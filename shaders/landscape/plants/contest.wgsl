// Decides what grows on a site (Nascimento et al., figure 9). That follows from the site's place
// alone, so a stand can find its neighbours' plants by holding their contests again.

#import "landscape/ground/habitat.wgsl"
#import "landscape/ground/maps.wgsl"
#import "landscape/ground/natural.wgsl"
#import "landscape/track/fit.wgsl"

var<storage> site_cells: array<u32>;

const NOBODY = 0xffu;
const SITE_STEPS = 1u << SITE_STEPS_LOG2;
// The trees of a grove stand in a cell of 2^this units.
const GROVE_LOG2 = 13u;

struct Site {
    point: vec2i,
    exists: bool,
}

struct Outcome {
    // A contender, or nobody.
    winner: u32,
    height: f32,
}

fn stand_log2(layer: u32) -> u32 {
    return woodland.storeys[layer].members.z + countTrailingZeros(u32(UNITS_IN_METRE));
}

// The units that a plant's influence reaches at most. Together they stay within the maps' rim.
fn reach_of(layer: u32) -> i32 {
    return select(2, 10, layer == 0u) * UNITS_IN_METRE;
}

fn site_tile(stand: vec2i, layer: u32) -> u32 {
    return hash_at(stand, SALT_SITE_TILE + layer + hash(terrain.seed)) % SITE_TILES;
}

fn site_point(stand: vec2i, layer: u32, packed: u32) -> vec2i {
    let steps = vec2i(vec2u(packed % SITE_STEPS, packed / SITE_STEPS));
    return (stand * i32(SITE_STEPS) + steps) << vec2u(stand_log2(layer) - SITE_STEPS_LOG2);
}

// Each cell of a layer holds one site at most.
fn site_cell(point: vec2i, layer: u32) -> vec2i {
    return point >> vec2u(stand_log2(layer) - countTrailingZeros(u32(SITE_CELLS)));
}

fn site_in(cell: vec2i, layer: u32) -> Site {
    let stand = cell >> vec2u(countTrailingZeros(u32(SITE_CELLS)));
    let within = vec2u(cell & vec2i(SITE_CELLS - 1));
    let row = site_tile(stand, layer) * SITE_CELLS + within.y;
    let packed = site_cells[row * SITE_CELLS + within.x];
    return Site(site_point(stand, layer, packed), packed < SITE_STEPS * SITE_STEPS);
}

fn influence_on(point: vec2i, plant: vec2i, contender: u32, layer: u32) -> f32 {
    if contender == NOBODY {
        return 0.0;
    }
    let species = woodland.contenders[contender];
    let zone = min(species.influence, f32(reach_of(layer)) / UNITS_IN_METRE);
    return influence_at(length(vec2f(point - plant)) / UNITS_IN_METRE, species.trunk_radius, zone);
}

// From 0 up to 1. Neighbours often draw the same lot, which leaves each species its share.
fn lot_at(point: vec2i, layer: u32) -> f32 {
    let size_log2 = GROVE_LOG2 - 2u * layer;
    let scatter = vec2i(vec2f(random(), random()) * f32(1u << size_log2));
    let grove = (point + scatter) >> vec2u(size_log2);
    let shared_lot = chance_at(grove, SALT_GROVES + layer + hash(terrain.seed));
    return select(random(), shared_lot, random() < woodland.groves);
}

// `density` is that of the taller layers.
fn contest(point: vec2i, job: u32, layer: u32, density: f32) -> Outcome {
    let ground = fit_to_track(point, natural_height(point, 0.0), 0.0);
    let maps = maps_at(point, job);
    let habitat = Habitat(height_share(ground.height), maps.slope, maps.moisture, maps.temperature);
    seed_random(hash_at(point, SALT_SITE_CHANCE + layer + hash(terrain.seed)));
    let threshold = random();

    let members = members_of(layer);
    var lot = lot_at(point, layer) * claims_on(habitat, layer).x;
    var picked = members.x;
    var chance = 0.0;
    for (; picked < members.y; picked++) {
        let suits = suitability(picked, habitat);
        lot -= claim_of(picked, suits);
        if lot < 0.0 {
            chance = suits;
            break;
        }
    }

    // Grass grows up to the ballast, and shrubs on the verges. No crown reaches the track.
    let gravel = step(0.02, ground.ballast + ground.hole);
    let cleared = ground.cleared;
    let verge = array(step(0.3, cleared), smoothstep(0.7, 0.9, cleared), gravel)[layer];
    let meadow = maps.meadow * array(0.992, 0.9, 0.0)[layer];
    chance *= f32(ground.height > SHORE) * (1.0 - verge) * (1.0 - meadow);
    if layer > 0u && chance > 0.0 {
        let interaction = curve_at(woodland.contenders[picked].first_curve + BY_DENSITY, density);
        chance *= interaction * (1.0 - floor(density));
    }
    // The paper's `>=` would plant in water whenever the threshold is 0.
    return Outcome(select(NOBODY, picked, chance > threshold), ground.height);
}
