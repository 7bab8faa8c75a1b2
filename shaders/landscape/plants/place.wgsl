// Places the plants of each stand, after those of the taller layers on it and round it.
//
// The density field (section IV-G) is found at each site from the plants themselves. A texture of
// it would have texels wider than a trunk.

#import "landscape/plants/contest.wgsl"
#import "landscape/plants/record.wgsl"

var<storage> sites: array<u32>;
// For each cell of a taller layer: its plant's contender, and its place.
var trees: texture_2d<u32>;
var shrubs: texture_2d<u32>;
var next_taller: texture_storage_2d<rgba32uint, write>;
var<storage, read_write> saplings: array<Sapling>;
var plant_records: texture_storage_2d<r32uint, write>;
var plant_heights: texture_storage_2d<r32float, write>;

// Trees matter out to the furthest shrub that matters.
fn rim_of(layer: u32) -> i32 {
    return reach_of(layer) + select(0, reach_of(1u), layer == 0u);
}

fn first_cell(job: u32, layer: u32) -> vec2i {
    return site_cell(plots[job].corner - rim_of(layer), layer);
}

fn density_from(taller: texture_2d<u32>, layer: u32, point: vec2i, job: u32) -> f32 {
    let origin = first_cell(job, layer);
    let first = site_cell(point - reach_of(layer), layer) - origin;
    let last = site_cell(point + reach_of(layer), layer) - origin;
    let side = textureDimensions(taller).x;
    var density = 0.0;
    for (var row = first.y; row <= last.y; row++) {
        for (var column = first.x; column <= last.x; column++) {
            let plant = textureLoad(taller, stacked(vec2u(vec2i(column, row)), job, side), 0);
            density = max(density, influence_on(point, bitcast<vec2i>(plant.yz), plant.x, layer));
        }
    }
    return density;
}

fn is_taller_than_stand(id: vec3u, layer: u32) -> bool {
    let stand = plots[id.z];
    let last = site_cell(stand.corner + (1 << stand.side_log2) + rim_of(layer), layer);
    return layer < stand.tier && all(first_cell(id.z, layer) + vec2i(id.xy) <= last);
}

fn note_taller(id: vec3u, point: vec2i, winner: u32) {
    let texel = stacked(id.xy, id.z, textureDimensions(next_taller).x);
    textureStore(next_taller, texel, vec4u(winner, bitcast<vec2u>(point), 0u));
}

@compute @workgroup_size(8, 8)
fn find_trees(@builtin(global_invocation_id) id: vec3u) {
    if is_taller_than_stand(id, 0u) {
        let site = site_in(first_cell(id.z, 0u) + vec2i(id.xy), 0u);
        var winner = NOBODY;
        if site.exists {
            winner = contest(site.point, id.z, 0u, 0.0).winner;
        }
        note_taller(id, site.point, winner);
    }
}

@compute @workgroup_size(8, 8)
fn find_shrubs(@builtin(global_invocation_id) id: vec3u) {
    if is_taller_than_stand(id, 1u) {
        let site = site_in(first_cell(id.z, 1u) + vec2i(id.xy), 1u);
        var winner = NOBODY;
        if site.exists {
            let density = density_from(trees, 0u, site.point, id.z);
            winner = contest(site.point, id.z, 1u, density).winner;
        }
        note_taller(id, site.point, winner);
    }
}

@compute @workgroup_size(64)
fn place(@builtin(global_invocation_id) id: vec3u) {
    let job = id.y;
    let stand = plots[job];
    let layer = stand.tier;
    let cell = stand.corner >> vec2u(stand.side_log2);
    let site = sites[site_tile(cell, layer) * STAND_SITES + id.x];
    let point = site_point(cell, layer, site);

    var density = 0.0;
    if layer > 0u {
        density = density_from(trees, 0u, point, job);
    }
    if layer > 1u {
        density = max(density, density_from(shrubs, 1u, point, job));
    }
    let outcome = contest(point, job, layer, density);
    var form = 0u;
    if outcome.winner != NOBODY {
        let species = woodland.contenders[outcome.winner];
        form = 1u + species.first_form + random_bits() % species.forms;
    }

    let record = record_of(site, form);
    let bearing = bearing_of(record);
    let yaw = f32(bearing.turn) * 360.0 / TURNS;
    saplings[job * STAND_SITES + id.x] = Sapling(point, outcome.height, form, bearing.size, yaw);
    // A census has no slot.
    if stand.slot < STAND_SLOTS {
        textureStore(plant_records, vec2u(id.x, stand.slot), vec4u(record));
        textureStore(plant_heights, vec2u(id.x, stand.slot), vec4f(outcome.height));
    }
}
