// Plants drink from the soil where they stand, and grow thirsty when it has less than their species
// needs. An invocation walks the roots of one chunk, and the chunks take turns.

#import "vegetation/life.wgsl"
#import "world/soil.wgsl"

struct Params {
    // The ticks without water in which a plant is parched.
    parching: f32,
    // How much faster the soil dries under a grown plant, for each tile of its `influence`.
    appetite: f32,
}

var<uniform> params: Params;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read_write> lives: array<Life>;
var<storage, read_write> soil_water: array<f32>;

const MOISTURE_CURVE = 2;
// It recovers this many times as fast as it parches.
const RECOVERY = 4.0;
// It grows at its best with this much more than the usual water.
const PLENTY = 0.1;

// The least moisture at which the species does half as well as it can.
fn need_of(id: u32) -> f32 {
    var best = 0.0;
    for (var index = 0; index < CURVE_SAMPLES; index++) {
        best = max(best, species[id].curves[MOISTURE_CURVE][index]);
    }
    var index = 0;
    while species[id].curves[MOISTURE_CURVE][index] < 0.5 * best {
        index++;
    }
    return f32(index) / f32(CURVE_SAMPLES - 1);
}

fn drink(root: u32, chunk: vec2i) {
    let id = species_of(branches[root]);
    let vitals = vitals_of(lives[root]);
    let ground = root_tile(branches[root], chunk) - vec2i(0, 1);
    let water = select(0.0, soil_water[soil_index(ground)], is_loaded(ground));
    let usual = usual_water(ground.x);
    // None wilts in the climate that it was placed for, and none with shallow roots outlasts the
    // turf. A plant on rock lives from its cracks.
    let need = select(need_of(id), 1.0, species[id].layer == GROUND_LAYER);
    let is_short = water > 0.0 && water < min(need, WILTING_SHARE * usual);
    let step = SOIL_TICKS * f32(FULL_THIRST) / params.parching * clock.pace;
    let thirst = f32(lives[root].pivot & FULL_THIRST) + select(-RECOVERY, 1.0, is_short) * step;
    let is_watered = water > usual + PLENTY;
    lives[root].pivot = u32(clamp(thirst, 0.0, f32(FULL_THIRST))) | (u32(is_watered) * IS_WATERED);

    let size = species[id].influence * stature_of(vitals) * f32(vitals.state == ALIVE);
    let drunk = params.appetite * size * SOIL_TICKS * clock.drying_pace / DRYING_TICKS;
    if water > 0.0 {
        soil_water[soil_index(ground)] = max(water * (1.0 - drunk), LEAST_WATER);
    }
}

@compute @workgroup_size(MAX_SLOTS / SOIL_TURNS)
fn water_roots(@builtin(local_invocation_index) lane: u32) {
    // A root may reach into the chunk below, which never has its turn at the same time.
    let across = u32((clock.wrap + 1) / CHUNK);
    let row = lane * SOIL_TURNS / across;
    let range = branch_ranges[lane * SOIL_TURNS + (soil_turn() + row) % SOIL_TURNS];
    let end = range.first + range.count;
    for (var root = range.first; root < end; root += plant_length(branches[root])) {
        drink(root, range.chunk);
    }
}
