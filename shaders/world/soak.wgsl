// Rain soaks into the soil, water seeps from lakes and ditches, and the soil dries again. Turf
// wilts and revives with it, and wet soil darkens.
//
// An invocation has 16 cells, and takes them in turn. So it alone changes its cell in this tick,
// and no neighbour of it changes.

#import "shared/salts.wgsl"
#import "world/soil.wgsl"
#import "world/tiles.wgsl"

struct Params {
    // How much drier than its neighbour a cell stays that draws on it: beside, above and below.
    seepage: vec3f,
    // How much more than usual rain leaves in the soil.
    soaking: f32,
}

var<uniform> params: Params;
var<storage, read_write> soil_water: array<f32>;

const CELLS_ACROSS = 4;
const_assert CELLS_ACROSS * CELLS_ACROSS == SOIL_TURNS;
// In ticks: for the heaviest rain to soak a cell, for seepage to, and for more than usual to drain.
const SOAKS_IN = 1500.0;
const SEEPS_IN = 300.0;
const DRAINS_IN = 12000.0;
// What one tile of a liquid adds when it soaks in, and how many of them make a pool that stays.
const DROP = 0.01;
const POOL_TILES = 16u;
// The tiles that a dry cell takes up in a turn. A wetter one takes fewer, and the rest runs off.
const INTAKE = 8.0;
const ROOF_HEIGHT = 100;
// The share of the usual water at which wilted turf revives.
const REVIVING_SHARE = 0.6;

struct Contents {
    soil: u32,
    // Water that stays counts as a pool by itself.
    pool: u32,
    soaked: u32,
}

// Soil as it is with this much water. Each tile turns at a point of its own.
fn soil_with(block: Layer, position: vec2i, water: f32, usual: f32) -> Layer {
    let luck = chance_at(position, SALT_SOIL_GRAIN);
    let relative = water / usual * (0.75 + 0.5 * luck);
    let material = materials[id_of(block)];
    let green = select(id_of(block), material.revived, relative > REVIVING_SHARE);
    let id = select(green, material.wilted, relative < WILTING_SHARE);
    let own = select(new_layer(id, position), block, id == id_of(block));
    let damp = select(IS_DAMP, ON_EDGE, materials[id].motion == POWDER);
    let kept = own | (block & ON_EDGE);
    return (kept & ~damp) | select(0u, damp, water > usual + 0.06 + 0.16 * luck);
}

// Brings the cell's tiles up to date with its `water`, and counts them.
fn visit_tiles(cell: vec2i, water: f32, usual: f32) -> Contents {
    var contents: Contents;
    let intake = u32(INTAKE * (1.0 - water) + random());
    for (var index = 0; index < SOIL_CELL * SOIL_CELL; index++) {
        let position = cell + vec2i(index % SOIL_CELL, index / SOIL_CELL);
        let tile = load_tile(position);
        let material = materials[id_of(tile)];
        let soaks = (material.traits & SOAKS) != 0u;
        let is_water = material.motion == LIQUID
            && (material.tags & (TAG_WET | TAG_LITTER)) == TAG_WET;
        contents.soil += u32((material.traits & IS_SOIL) != 0u);
        contents.pool += u32(is_water) * select(POOL_TILES, 1u, soaks);
        if water == 0.0 || (material.traits & (IS_SOIL | SOAKS)) == 0u {
            continue;
        }
        var block = soil_with(block_of(tile), position, water, usual);
        if soaks {
            // The rows run upwards, so any soil under it has been counted.
            let sinks_in = contents.soil > 0u && contents.soaked < intake;
            contents.soaked += u32(sinks_in);
            block = select(block_of(tile), AIR, sinks_in);
        }
        if id_of(block) != id_of(tile) {
            change_tile(position, tile, make_tile(block, wall_of(tile)));
        } else if block != block_of(tile) {
            store_tile(position, make_tile(block, wall_of(tile)));
        }
    }
    // What lies on its top row is in the cell above, which may have no soil to take it.
    for (var x = 0; x < SOIL_CELL && contents.soil > 0u && water > 0.0; x++) {
        let position = cell + vec2i(x, SOIL_CELL);
        let tile = load_tile(position);
        if contents.soaked < intake && has_trait(tile, SOAKS) && is_loaded(position) {
            change_tile(position, tile, make_tile(AIR, wall_of(tile)));
            contents.soaked++;
        }
    }
    return contents;
}

// This node makes no roof and removes none, so it does not matter which stores it sees.
fn rain_on(cell: vec2i) -> f32 {
    let top = cell + vec2i(i32(random_bits() % SOIL_CELL), SOIL_CELL);
    var rain = clock.rain;
    for (var above = top; above.y < top.y + ROOF_HEIGHT && rain > 0.0; above.y++) {
        let block = load_tile(above);
        rain *= f32(!is_loaded(above) || !is_firm(block) || has_tag(block, TAG_LITTER));
    }
    return rain;
}

fn water_at(position: vec2i) -> f32 {
    return select(0.0, soil_water[soil_index(position)], is_loaded(position));
}

fn seepage_into(cell: vec2i) -> f32 {
    let along = vec2i(SOIL_CELL, 0);
    let beside = max(water_at(cell - along), water_at(cell + along));
    let around = vec3f(beside, water_at(cell + along.yx), water_at(cell - along.yx));
    let offers = around - params.seepage;
    return max(offers.x, max(offers.y, offers.z));
}

// The share of the way that something which takes `ticks` goes in one turn.
fn progress(pace: f32, ticks: f32) -> f32 {
    return 1.0 - exp(-SOIL_TICKS * pace / ticks);
}

@compute @workgroup_size(8, 8)
fn soak(@builtin(global_invocation_id) id: vec3u) {
    // An odd stride visits them all, in no sweep that would favour a side.
    let turn = i32(soil_turn() * 7u % SOIL_TURNS);
    let in_square = vec2i(turn % CELLS_ACROSS, turn / CELLS_ACROSS);
    let place = tile_at_texel((vec2i(id.xy) * CELLS_ACROSS + in_square) * SOIL_CELL);
    let cell = place.xy;
    if place.z == 0 {
        return;
    }
    seed_random(hash_at(cell, tick_salt(SALT_SOAKING)));
    let usual = usual_water(cell.x);
    let before = soil_water[soil_index(cell)];
    let contents = visit_tiles(cell, before, usual);
    let is_pool = contents.pool >= POOL_TILES;

    let pace = max(clock.pace, 1.0);
    var water = select(before, usual, before == 0.0);
    water -= max(water - usual, 0.0) * progress(clock.drying_pace, DRAINS_IN);
    water -= water * progress(clock.drying_pace, DRYING_TICKS);
    let rain = rain_on(cell) * f32(contents.soil > 0u);
    water += max(usual + params.soaking - water, 0.0) * progress(rain * pace, SOAKS_IN);
    water += max(select(seepage_into(cell), 1.0, is_pool) - water, 0.0) * progress(pace, SEEPS_IN);
    water = clamp(water + DROP * f32(contents.soaked), LEAST_WATER, 1.0);
    soil_water[soil_index(cell)] = select(f32(is_pool), water, contents.soil > 0u);
}
