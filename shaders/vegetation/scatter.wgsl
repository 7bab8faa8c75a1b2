// Has the grown plants of the column being sown drop seeds, as tiles for the wind to carry.
// One invocation walks the whole column, so no two seeds contend for a tile.

#import "vegetation/life.wgsl"
#import "world/tiles.wgsl"

var<uniform> nursery: Nursery;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read> lives: array<Life>;
var<storage, read> poses: array<Pose>;

// The loaded columns take turns, and a view of the usual size has about this many.
const TICKS_BETWEEN_VISITS = 10.0 * SOWING_EVERY;

fn drop_seed(root: u32, chunk: vec2i) {
    let id = species_of(branches[root]);
    let vitals = vitals_of(lives[root]);
    let bearer = root + random_bits() % plant_length(branches[root]);
    let position = chunk * CHUNK + vec2i(floor(unpack_point(poses[bearer].tip)));
    let tile = load_tile(position);
    let is_ripe = vitals.state == ALIVE && vitals.growth == FULL_GROWTH && vitals_of(lives[bearer]).state == ALIVE;
    let is_due = random() < species[id].seeds_in_tick * TICKS_BETWEEN_VISITS * pace_at(position);
    if is_ripe && is_due && is_loaded(position) && id_of(tile) == AIR && is_open_wall(wall_of(tile)) {
        change_tile(position, tile, make_tile(new_block(species[id].seed, position, random_bits()), wall_of(tile)));
    }
}

@compute @workgroup_size(1)
fn scatter_seeds() {
    for (var job = 0u; job < nursery.job_count; job++) {
        let range = branch_ranges[slot_of(nursery.jobs[job].chunk)];
        seed_random(hash_at(range.chunk, tick_salt(63u)));
        for (var root = range.first; root < range.first + range.count; root += plant_length(branches[root])) {
            drop_seed(root, range.chunk);
        }
    }
}
