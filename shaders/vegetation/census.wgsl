// Puts the plants round the column being sown on the maps. One invocation reads one chunk.

#import "vegetation/life.wgsl"
#import "vegetation/stands.wgsl"
#import "world/space.wgsl"

var<uniform> nursery: Nursery;
var<uniform> branch_ranges: array<BranchRange, MAX_SLOTS>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read> lives: array<Life>;
var<storage, read_write> stands: array<atomic<u32>, 2 * SITES>;

// A plant this far above or below the ground being sown takes no site there.
const OTHER_STOREY = 48;

@compute @workgroup_size(3, 8)
fn take_census(@builtin(global_invocation_id) id: vec3u) {
    let column = nursery.jobs[0].chunk.x;
    let range = branch_ranges[slot_of(vec2i(column - 1 + i32(id.x), i32(id.y)))];
    let end = range.first + range.count;
    for (var index = range.first; index < end; index += plant_length(branches[index])) {
        let root = branches[index];
        let vitals = vitals_of(lives[index]);
        let tile = root_tile(root, range.chunk);
        let x = tile.x - (column * CHUNK - MAP_MARGIN);
        let rise = tile.y - horizon[MAP_START + clamp(x, 0, MAP_WIDTH)].height;
        if x >= 0 && x < MAP_WIDTH && abs(rise) < OTHER_STOREY && vitals.state != DEAD {
            let bears_seed = vitals.state == ALIVE && vitals.growth == FULL_GROWTH;
            let stand = Stand(true, u32(x), species_of(root), bears_seed);
            let place = stand_index(species[stand.species].layer, stand.x);
            atomicMax(&stands[place], pack_stand(stand));
        }
    }
}
