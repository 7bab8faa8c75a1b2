// Has the grown plants of the column being sown drop seeds, as tiles for the wind to carry.
// One invocation walks the whole column, so no two seeds contend for a tile.

#import "shared/salts.wgsl"
#import "vegetation/habitat.wgsl"
#import "vegetation/life.wgsl"
#import "world/tiles.wgsl"

var<uniform> nursery: Nursery;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read> lives: array<Life>;
var<storage, read> poses: array<Pose>;

// The most seeds that one visit drops. A column has a third as many sites.
const MAX_DROPS = 128u;

// Seeds are stored only at the end, since on Metal an invocation may not see a texel that it has
// written.
var<private> drops: array<Patch, MAX_DROPS>;
var<private> drop_count: u32;

fn has_drop(position: vec2i) -> bool {
    var is_found = false;
    for (var index = 0u; index < drop_count; index++) {
        is_found |= all(drops[index].position == position);
    }
    return is_found;
}

fn drop_seed(root: u32, chunk: vec2i) {
    let id = species_of(branches[root]);
    let vitals = vitals_of(lives[root]);
    let bearer = root + random_bits() % plant_length(branches[root]);
    let position = chunk * CHUNK + vec2i(floor(unpack_point(poses[bearer].tip)));
    let tile = load_tile(position);
    let is_ripe = vitals.state == ALIVE
        && vitals.growth == FULL_GROWTH
        && vitals_of(lives[bearer]).state == ALIVE;
    let is_due = random() < species[id].seeds_in_tick * TICKS_BETWEEN_VISITS * pace_at(position);
    let is_open = is_loaded(position) && id_of(tile) == AIR && is_open_wall(wall_of(tile));
    if is_ripe && is_due && is_open && drop_count < MAX_DROPS && !has_drop(position) {
        let seed = new_block(species[id].seed, position, random_bits());
        drops[drop_count] = Patch(position, tile, make_tile(seed, wall_of(tile)));
        drop_count++;
    }
}

@compute @workgroup_size(1)
fn scatter_seeds() {
    for (var job = 0u; job < nursery.job_count; job++) {
        let range = branch_ranges[slot_of(nursery.jobs[job].chunk)];
        seed_random(hash_at(range.chunk, tick_salt(SALT_SCATTERING)));
        let end = range.first + range.count;
        for (var root = range.first; root < end; root += plant_length(branches[root])) {
            drop_seed(root, range.chunk);
        }
    }
    for (var index = 0u; index < drop_count; index++) {
        change_tile(drops[index].position, drops[index].before, drops[index].after);
    }
}
