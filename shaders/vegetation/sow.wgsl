// Lets seeds take root on the empty sites of one column of chunks, by the rules that placed the
// first forest. Seed is what has landed there as tiles, the finer seed of grown plants upwind, and
// a little that always lies in the soil.

#import "shared/salts.wgsl"
#import "vegetation/placement.wgsl"
#import "world/tile.wgsl"

struct Params {
    // For trees, shrubs and ground plants: the chance that an empty site is sown at one visit.
    chances: vec3f,
    // The supply of seed with no parent near, where each parent gives up to 1.
    seed_bank: f32,
    // How far a full wind carries a seed, in tiles.
    flight: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;

// A seed that lies in a site's cell counts as this many parents.
const LYING_SEED = 2.0;
// Seeds that lie on ground that was made are taken to have been sown there. They root with this
// chance at a visit, and count as at least this fit.
const SOWN_ROOTS = 0.6;
const SOWN_FITNESS = 0.02;

fn seeds_lying(seed: u32, site: Site) -> f32 {
    let spacing = CHUNK / i32(SITES_IN_LAYER[site.layer]);
    let first = i32(site.x) / spacing * spacing;
    var seeds = 0.0;
    for (var x = first; x < first + spacing && seed != AIR; x++) {
        let position = vec2i(map_origin() + x, horizon[MAP_START + x].height + 1);
        let lying = id_of(textureLoad(tiles, texel_of(position)).x);
        seeds += f32(is_loaded(position) && lying == seed);
    }
    return seeds;
}

fn supply_of(id: u32, site: Site) -> f32 {
    if species[id].layer != site.layer {
        return 0.0;
    }
    var supply = params.seed_bank + LYING_SEED * seeds_lying(species[id].seed, site);
    for (var cell = 0u; cell < 2u * SITES_IN_LAYER[site.layer]; cell++) {
        let stand = unpack_stand(stands[2u * FIRST_SITE[site.layer] + cell]);
        let miss = abs(f32(stand.x) + clock.wind * params.flight - f32(site.x));
        let is_parent = stand.bears_seed && stand.species == id;
        supply += select(0.0, saturate(1.0 - miss / params.flight), is_parent);
    }
    return supply;
}

// Among the species whose seed lies on the site.
fn contest_of_sown(site: Site) -> Contest {
    var contest: Contest;
    for (var entry = 1u; entry <= species_order[0]; entry++) {
        let id = species_order[entry];
        let is_sown = species[id].layer == site.layer && seeds_lying(species[id].seed, site) > 0.0;
        let fit = max(fitness(id, habitats[site.x], site.crowding.x), SOWN_FITNESS);
        enter(&contest, id, select(0.0, fit, is_sown), 1.0);
    }
    return contest;
}

// The ground must still be there, under the open sky and not on fire.
fn is_seedbed(root: vec2i, surface: vec2i) -> bool {
    let ground = textureLoad(tiles, texel_of(root)).x;
    let above = textureLoad(tiles, texel_of(surface + vec2i(0, 4))).x;
    let wall = wall_of(above);
    let is_clear = id_of(above) == AIR && is_open_wall(wall) && !has_tag(wall, TAG_HOT);
    let is_sound = is_firm(ground) && !has_tag(ground, TAG_HOT | TAG_BLIGHTED);
    return is_continuous(root, surface + 4) && is_sound && is_clear;
}

@compute @workgroup_size(SITES)
fn sow(@builtin(local_invocation_index) index: u32) {
    let layer = u32(index >= FIRST_SITE.y) + u32(index >= FIRST_SITE.z);
    let site = site_in(layer, index - FIRST_SITE[layer] + SITES_IN_LAYER[layer] / 2u);
    seed_random(random_bits() ^ tick_salt(SALT_SOWING));
    var contest: Contest;
    var supply = 0.0;
    for (var entry = 1u; entry <= species_order[0]; entry++) {
        let own_supply = supply_of(species_order[entry], site);
        supply = max(supply, own_supply);
        contend(&contest, species_order[entry], site, own_supply);
    }
    // Empty terrain is a test bench, on which nothing comes up unasked.
    var chance = params.chances[layer] * min(supply, 1.0) * f32(clock.is_empty == 0u);
    if horizon[MAP_START + i32(site.x)].is_firm == MADE_GROUND {
        let sown = contest_of_sown(site);
        if sown.total > 0.0 {
            contest = sown;
            chance = SOWN_ROOTS;
        }
    }
    let root = root_of(site, contest);
    let missed_visits = f32(nursery.absence) / TICKS_BETWEEN_VISITS;
    let is_sown = random() < chance * select(pace_at(root.xy), missed_visits, missed_visits > 0.0);
    let surface = vec2i(root.x, horizon[MAP_START + i32(site.x)].height);
    let is_vacant = stands[stand_index(layer, site.x)] == 0u;
    if is_sown && root.z == 1 && is_vacant && is_seedbed(root.xy, surface) {
        sprout(site, contest.winner, root.xy);
    }
}
