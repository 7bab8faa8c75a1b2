// Heat passes between neighbouring blocks, which then melt, boil, set, condense or ignite.
//
// What one block gains the other loses. The amount is rounded, so a gradient that is slight enough
// moves nothing, and sleeps. Air and walls hold no heat.
//
// The generator puts magma against cold rock and ice on warm ground. Such neighbours exchange
// nothing until one of them is disturbed, so new land is at rest.

#import "shared/salts.wgsl"
#import "world/blast/lots.wgsl"
#import "world/block_list.wgsl"
#import "world/heat/thermal.wgsl"
#import "world/pairs.wgsl"
#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/tiles.wgsl"

var<storage, read> warm_blocks: BlockList;

// A poor conductor holds a gap of so many degrees between two tiles. Otherwise the last warmth of a
// camp fire would creep through the rock, and keep it awake, for minutes.
const POOR_CONDUCTOR = 0.1;
const HELD_GAP = 3.0;
// In each tick, the chance that a wall catches fire behind a block that is hot enough.
const KINDLING = 0.05;
// A vessel is tried once in this many ticks, an odd number so that each pairing has its turn, while
// gas in it boils up, or is this much above its own temperature, or touches something that is.
const VESSEL_TURN = 17u;
const SUPERHEAT = 40.0;

struct Sample {
    tile: Tile,
    state: State,
    temperature: f32,
    is_steady: bool,
}

var<private> is_restless: bool;

fn sample_at(position: vec2i) -> Sample {
    let tile = load_tile(position);
    let state = load_state(position);
    let temperature = temperature_at(id_of(tile), heat_of(state));
    return Sample(tile, state, temperature, has_trait(tile, IS_STEADY));
}

// The heat that goes from the first to the second.
fn flux(first: Sample, second: Sample) -> i32 {
    let ids = vec2u(id_of(first.tile), id_of(second.tile));
    let is_natural = ((first.state | second.state) & IS_DISTURBED) == 0u
        && materials[ids.x].temperature != materials[ids.y].temperature;
    // By how many degrees each moves for a unit of heat.
    let give = vec2f(f32(!first.is_steady), f32(!second.is_steady))
        / vec2f(materials[ids.x].capacity, materials[ids.y].capacity);
    let levelling = (first.temperature - second.temperature) / max(give.x + give.y, 1e-3);
    // Short of all, or the last unit would go back and forth for ever.
    let share = min(min(materials[ids.x].conductivity, materials[ids.y].conductivity), 0.95);
    let is_held = share <= POOR_CONDUCTOR && abs(first.temperature - second.temperature) < HELD_GAP;
    let is_still = is_natural || is_held || all(give == vec2f(0.0));
    return select(i32(round(levelling * share)), 0, is_still);
}

// Warm fluid under cooler fluid of its kind rises, and for that they trade heat outright.
fn overturns(lower: Sample, upper: Sample) -> bool {
    let id = id_of(lower.tile);
    return id == id_of(upper.tile) && id != AIR && materials[id].motion >= LIQUID
        && materials[id].fluidity >= 0.4 && lower.temperature > upper.temperature + 1.0;
}

fn finish(position: vec2i, own: Sample, gain: i32, other: Sample) {
    let id = id_of(own.tile);
    let heat = select(heat_of(own.state) + gain, 0, own.is_steady || id == AIR);
    var state = with_heat(own.state, heat) & select(~0u, ~IS_DISTURBED, id == AIR);
    let temperature = temperature_at(id, heat);

    let heated = materials[id].heated;
    let cooled = materials[id].cooled;
    let is_heated = heat > heated.x + heated.y;
    let ignites = temperature >= materials[id].ignition;
    // What is heavier than water sets only against something firm, or it would hang in a lake.
    let is_held = is_firm(other.tile) || is_firm(id) || materials[id].density <= 1.0;
    var tile = own.tile;
    if ignites || is_heated || (is_held && heat < cooled.x + cooled.y) {
        let change = select(cooled, heated, is_heated);
        let product = select(u32(change.w), materials[id].burning, ignites);
        let left_over = change.z + heat - change.x - change.y;
        let is_fresh = ignites || has_trait(product, IS_STEADY) || product == AIR;
        // A fluid keeps its speed, and a switch that heat throws keeps its current.
        let is_alike = materials[product].motion == materials[id].motion;
        let motion = select(0u, state & ~THERMAL_MASK, is_alike);
        state = with_heat(IS_DISTURBED | motion, select(left_over, 0, is_fresh));
        tile = make_tile(new_block(product, position, random_bits()), wall_of(tile));
        if role_of(product) != role_of(id) {
            rouse(position);
        }
    }

    let wall = wall_of(tile);
    let kindles = id != AIR && !own.is_steady && !has_tag(id, TAG_WET)
        && temperature >= materials[id_of(wall)].ignition && (state & THERMAL_MASK) != 0u;
    if kindles && random() < KINDLING {
        tile = make_tile(block_of(tile), converted_wall(wall, materials[id_of(wall)].burning));
    }
    let hottest = max(temperature, other.temperature);
    let is_superheated = hottest >= materials[id].temperature + SUPERHEAT;
    let strains = has_trait(tile, BURSTS) && (is_superheated || id_of(tile) != id);
    if strains && clock.tick % VESSEL_TURN == 0u {
        put_forward(VESSEL, position);
    }
    is_restless |= kindles || strains || state != own.state;
    if state != own.state {
        store_state(position, state);
    }
    if tile != own.tile || (gain != 0 && max(temperature, own.temperature) > DULLEST_GLOW) {
        mark_changed(position);
    }
    change_tile(position, own.tile, tile);
}

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn conduct(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let pair = pair_in(warm_blocks.origins[group.x], local);
    seed_random(hash_at(pair.first, tick_salt(SALT_HEAT)));
    let first = sample_at(pair.first);
    let second = sample_at(pair.second);
    let heats = vec2i(heat_of(first.state), heat_of(second.state));
    let rises = pair.second.y > pair.first.y && overturns(first, second);
    // Neither may pass what a state can hold.
    let gain = clamp(
        select(flux(first, second), heats.x - heats.y, rises),
        max(heats.x, -heats.y) - MOST_HEAT,
        min(heats.x, -heats.y) + MOST_HEAT,
    );
    finish(pair.first, first, -gain, second);
    finish(pair.second, second, gain, first);
    if is_restless {
        stir(pair.first);
    }
}
