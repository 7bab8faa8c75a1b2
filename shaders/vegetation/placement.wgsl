// What the first forest and later sowing share: the sites, and how well a species suits one
// (plant distribution paper, IV.F to IV.I).

#import "shared/salts.wgsl"
#import "vegetation/stands.wgsl"
#import "world/space.wgsl"

var<uniform> nursery: Nursery;
var<uniform> terrain: TerrainTable;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read> habitats: array<Habitat, MAP_WIDTH>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
// How many species there are, and then their ids.
var<storage, read> species_order: array<u32>;
var<storage, read_write> stands: array<u32, 2 * SITES>;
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
fn crowding(x: u32, layer: u32) -> vec2f {
    var result = vec2f(0.0, MAP_WIDTH);
    for (var index = 0u; index < 2u * FIRST_SITE[layer]; index++) {
        let stand = unpack_stand(stands[index]);
        let radius = species[stand.species].trunk_radius;
        let gap = select(MAP_WIDTH, abs(f32(x) - f32(stand.x)) - radius, stand.exists);
        let density = 1.0 - saturate(gap / max(species[stand.species].influence - radius, 1.0));
        result = vec2f(max(result.x, density), min(result.y, gap));
    }
    return result;
}

// How far the root must sink for the whole trunk to stand in the ground, or -1 with no footing.
fn footing(column: i32, radius: f32) -> i32 {
    let reach = i32(ceil(radius));
    var sink = 0;
    for (var offset = -reach; offset <= reach; offset++) {
        let beside = horizon[column + offset];
        let is_under_sea = beside.height < terrain.sea_level && beside.is_firm != MADE_GROUND;
        if beside.is_firm == 0u || is_under_sea {
            return -1;
        }
        sink = max(sink, horizon[column].height - beside.height);
    }
    return select(sink, -1, sink > 8);
}

struct Site {
    layer: u32,
    x: u32,
    // The fitness that it takes to root here. It never changes, so a forest grows back no denser
    // than it was.
    threshold: f32,
    // The density field, and the distance to the nearest trunk.
    crowding: vec2f,
}

fn map_origin() -> i32 {
    return nursery.jobs[0].chunk.x * CHUNK - MAP_MARGIN;
}

// Also seeds the random numbers, by the site's place.
fn site_in(layer: u32, cell: u32) -> Site {
    let spacing = CHUNK / SITES_IN_LAYER[layer];
    let place = vec2i(map_origin() + i32(cell * spacing), i32(layer));
    seed_random(hash_at(place, world_salt(SALT_SITES)));
    let x = cell * spacing + u32(random() * JITTER * f32(spacing));
    return Site(layer, x, random(), crowding(x, layer));
}

// A draw among species, made one entry at a time.
struct Contest {
    total: f32,
    winner: u32,
    fitness: f32,
}

fn enter(contest: ptr<function, Contest>, id: u32, weight: f32, fit: f32) {
    contest.total += weight;
    if weight > 0.0 && random() * contest.total <= weight {
        *contest = Contest(contest.total, id, fit);
    }
}

// A species contends by its predominance, its fitness and its supply of seed.
fn contend(contest: ptr<function, Contest>, id: u32, site: Site, supply: f32) {
    let fit = fitness(id, habitats[site.x], site.crowding.x);
    let weight = species[id].predominance * fit * supply * f32(species[id].layer == site.layer);
    enter(contest, id, weight, fit);
}

// The winner's root; `z` is whether it takes root at all.
fn root_of(site: Site, contest: Contest) -> vec3i {
    let radius = species[contest.winner].trunk_radius;
    let sink = footing(MAP_START + i32(site.x), radius);
    let grows = site.threshold < contest.fitness && site.crowding.y > radius && sink >= 0;
    let surface = horizon[MAP_START + i32(site.x)].height;
    return vec3i(map_origin() + i32(site.x), surface - sink, i32(grows));
}

// The plant belongs to the chunk that holds its root, and sprouts only if this run has that chunk.
fn sprout(site: Site, id: u32, root: vec2i) {
    for (var job = 0u; job < nursery.job_count; job++) {
        if all(chunk_of(root) == nursery.jobs[job].chunk) {
            let cell = (site.x - MAP_MARGIN) * SITES_IN_LAYER[site.layer] / CHUNK;
            sprouts[FIRST_SITE[site.layer] + cell] =
                Growth(vec4f(), root, 1u, job, id, random_bits(), 0u, 0u, 0u, 0u, 0u, 0u);
        }
    }
}
