// Chooses what grows on each site of one layer (plant distribution paper, IV.F to IV.I). The node
// runs three times: for trees, for shrubs and for ground plants.

#import "vegetation/habitat.wgsl"
#import "vegetation/sites.wgsl"
#import "world/space.wgsl"

struct Params {
    iteration: u32,
}

// A plant on the maps: its x, its trunk's radius and its zone of influence. A radius below 0 is none.
alias Stand = vec4f;

var<uniform> params: Params;
var<uniform> nursery: Nursery;
var<uniform> terrain: TerrainTable;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read> habitats: array<Habitat, MAP_WIDTH>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
// How many species there are, and then their ids.
var<storage, read> species_order: array<u32>;
var<storage, read_write> stands: array<Stand, 2 * SITES>;
var<storage, read_write> sprouts: array<Growth, SITES>;

const INTERACTION = 4;
// A site keeps to this share of its cell, which leaves a least distance between any two: a
// Poisson-disk pattern that needs no knowledge of its neighbours.
const JITTER = 0.6;

fn on_curve(id: u32, curve: i32, x: f32) -> f32 {
    return species[id].curves[curve][u32(x * (CURVE_SAMPLES - 1) + 0.5)];
}

fn fitness(id: u32, habitat: Habitat, density: f32) -> f32 {
    var product = on_curve(id, INTERACTION, density);
    for (var curve = 0; curve < INTERACTION; curve++) {
        product *= on_curve(id, curve, habitat[curve]);
    }
    return product;
}

// The density field of the layers above (equation 7), and the distance to their nearest trunk.
fn crowding(x: f32, layer: u32) -> vec2f {
    var result = vec2f(0.0, MAP_WIDTH);
    for (var index = 0u; index < 2u * FIRST_SITE[layer]; index++) {
        let stand = stands[index];
        let gap = select(MAP_WIDTH, abs(x - stand.x) - stand.y, stand.y >= 0.0);
        result = vec2f(max(result.x, 1.0 - saturate(gap / max(stand.z - stand.y, 1.0))), min(result.y, gap));
    }
    return result;
}

// How far the root must sink for the whole trunk to stand in the ground, or -1 if there is no footing.
fn footing(column: i32, radius: f32) -> i32 {
    let reach = i32(ceil(radius));
    var sink = 0;
    for (var offset = -reach; offset <= reach; offset++) {
        let beside = horizon[column + offset];
        if beside.is_firm == 0u || beside.height < terrain.sea_level {
            return -1;
        }
        sink = max(sink, horizon[column].height - beside.height);
    }
    return select(sink, -1, sink > 8);
}

@compute @workgroup_size(2 * GROUND_SITES)
fn select_species(@builtin(local_invocation_index) cell: u32) {
    let layer = min(params.iteration, 2u);
    let sites = SITES_IN_LAYER[layer];
    if cell >= 2u * sites {
        return;
    }
    let spacing = CHUNK / sites;
    let map_origin = nursery.jobs[0].chunk.x * CHUNK - MAP_MARGIN;
    seed_random(hash_at(vec2i(map_origin + i32(cell * spacing), i32(layer)), world_salt(60u)));
    let x = cell * spacing + u32(random() * JITTER * f32(spacing));
    let around = crowding(f32(x), layer);

    // A species contends by its predominance among those that can live here, and takes root by its fitness.
    var total = 0.0;
    var chosen = 0u;
    var chance = 0.0;
    for (var index = 1u; index <= species_order[0]; index++) {
        let id = species_order[index];
        let fit = fitness(id, habitats[x], around.x);
        let weight = species[id].predominance * fit * f32(species[id].layer == layer);
        total += weight;
        if weight > 0.0 && random() * total <= weight {
            chosen = id;
            chance = fit;
        }
    }
    let radius = species[chosen].trunk_radius;
    let sink = footing(MAP_START + i32(x), radius);
    let grows = random() < chance && around.y > radius && sink >= 0;
    stands[2u * FIRST_SITE[layer] + cell] = Stand(f32(x), select(-1.0, radius, grows), species[chosen].influence, 0.0);

    // The plant belongs to the chunk that holds its root, and grows only when that one is generated.
    let root = vec2i(map_origin + i32(x), horizon[MAP_START + i32(x)].height - sink);
    for (var job = 0u; job < nursery.job_count; job++) {
        if grows && all(chunk_of(root) == nursery.jobs[job].chunk) {
            sprouts[FIRST_SITE[layer] + cell - sites / 2u] = Growth(vec4f(), root, 1u, job, chosen, random_bits(), 0u, 0u, 0u, 0u, 0u, 0u);
        }
    }
}
