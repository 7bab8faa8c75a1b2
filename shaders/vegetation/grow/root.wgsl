// A root decides for its whole plant how it grows, and when it dies.

#import "vegetation/daylight.wgsl"
#import "vegetation/grow/shared.wgsl"

// A root looks round once in this many ticks.
const LOOKS_EVERY = 64u;
// The least and the most ticks that a parched plant lasts. Its timer counts them in larger steps.
const ENDURANCE = vec2f(120000.0, 240000.0);
const PARCHED_STEP = 16.0;

// Light times moisture, from 0 to 1. Glass and shallow water let the light through. Nothing grows
// near a fire, which it would otherwise feed for ever.
fn vigour_at(root: vec2i, is_watered: bool) -> f32 {
    var depth = 0.0;
    var is_wet = is_watered || clock.rain > 0.0;
    var is_scorched = false;
    for (var index = 0; index < SKY_HEIGHT; index++) {
        let above = tile_at(root + vec2i(0, 9 + index));
        depth += select(materials[id_of(above)].extinction.g, 1.0, is_roof(above));
        let soil = tile_at(root + vec2i(index % 10 - 5, index / 10 - 5));
        is_wet |= has_tag(soil, TAG_WET | TAG_DAMP);
        let nearby = tile_at(root + vec2i(index / 2 - 25, index % 8));
        is_scorched |= has_tag(nearby, TAG_BURNING) || has_tag(wall_of(nearby), TAG_BURNING);
    }
    return select(0.0, exp(-depth), depth < 1.0 && !is_scorched) * select(0.45, 1.0, is_wet);
}

fn as_root(branch: Branch, life: Life, chunk: vec2i) -> Vitals {
    var vitals = vitals_of(life);
    let root = root_tile(branch, chunk);
    let below = root - vec2i(0, 1);
    let is_grounded = is_firm(tile_at(root)) || is_firm(tile_at(below)) || !is_loaded(below);
    let thirst = f32(life.pivot & FULL_THIRST) / f32(FULL_THIRST);
    if (clock.tick + u32(root.x)) % LOOKS_EVERY == 0u {
        let vigour = vigour_at(root, (life.pivot & IS_WATERED) != 0u) * (1.0 - thirst);
        vitals.extent = u32(vigour * f32(FULL_EXTENT));
    }
    let vigour = f32(vitals.extent) / f32(FULL_EXTENT);
    var state = vitals.state;
    if state == ALIVE {
        let id = species_of(branch);
        let gain = steps(vigour * f32(FULL_GROWTH) / species[id].growing_ticks);
        vitals.growth = min(vitals.growth + gain, FULL_GROWTH);
        let starves = vigour == 0.0
            && vitals.growth < FULL_GROWTH / 8u
            && happens_in(params.regrowth * 20.0);
        // On empty terrain, which is a test bench, nothing dies of age.
        let is_old = vitals.growth == FULL_GROWTH
            && clock.is_empty == 0u
            && happens_in(species[id].living_ticks);
        vitals.timer = select(0u, vitals.timer + steps(1.0 / PARCHED_STEP), thirst == 1.0);
        let endurance = mix(ENDURANCE.x, ENDURANCE.y, unit_float(hash(branch.rest)));
        let is_parched = f32(vitals.timer) * PARCHED_STEP > endurance;
        let is_ruined = (life.news & IS_RUINED) != 0u;
        state = select(ALIVE, DYING, starves || is_old || is_parched || is_ruined);
    } else if state == DYING {
        vitals.timer += steps(0.25);
        state = select(DYING, DEAD, f32(vitals.timer) > 0.5 * params.decay);
    } else {
        // Its pieces need this time to fall, whatever the pace.
        vitals.timer++;
    }
    // A plant that never had ground, such as one planted in mid-air, does not miss it.
    state = select(state, DEAD, vitals.body == 1u && !is_grounded);
    vitals.body |= u32(is_grounded && is_loaded(below));
    let timer = select(0u, vitals.timer, state == vitals.state);
    return Vitals(state, vitals.extent, vitals.body, 0u, vitals.growth, timer);
}
