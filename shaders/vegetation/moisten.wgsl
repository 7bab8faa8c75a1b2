// Corrects the moisture map of the column being sown by the water that its soil really holds.

#import "vegetation/habitat.wgsl"
#import "world/soil.wgsl"

var<uniform> nursery: Nursery;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read> soil_water: array<f32>;
var<storage, read_write> habitats: array<Habitat, MAP_WIDTH>;

// More above the usual than any rain leaves, which is part of the climate already.
const WATERED = 0.3;
// Even beside a ditch the air is drier than a swamp's.
const AIRINESS = 0.85;

@compute @workgroup_size(64)
fn moisten(@builtin(global_invocation_id) id: vec3u) {
    let x = nursery.jobs[0].chunk.x * CHUNK - MAP_MARGIN + i32(id.x);
    let ground = vec2i(x, horizon[MAP_START + i32(id.x)].height);
    let water = select(0.0, soil_water[soil_index(ground)], is_loaded(ground));
    let usual = usual_water(x);
    let drought = select(saturate(water / (WILTING_SHARE * usual)), 1.0, water == 0.0);
    let watering = select(0.0, AIRINESS * water, water > usual + WATERED);
    habitats[id.x].z = max(habitats[id.x].z * drought * drought, watering);
}
