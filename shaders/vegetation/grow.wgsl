// One tick in the life of each branch: it grows, heals, withers, breaks off or falls. A branch sees
// its parent as it was a tick ago, so news travels outwards by one branch a tick.

#import "shared/salts.wgsl"
#import "vegetation/live.wgsl"
#import "vegetation/wounds.wgsl"
#import "world/rain.wgsl"
#import "world/tile.wgsl"

struct Params {
    // In ticks: for a lost branch to grow back, for a wound to close, and for a dead twig to drop.
    regrowth: f32,
    healing: f32,
    decay: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read> poses: array<Pose>;
var<storage, read> lives: array<Life>;
var<storage, read_write> lives_next: array<Life>;
var<storage, read_write> scars: array<array<u32, 8>>;

// A root looks round once in this many ticks.
const LOOKS_EVERY = 64u;
// One of a branch's eight words of scars has its turn to burn out once in this many ticks.
const SMOULDERS = 128u;
const SKY_HEIGHT = 100;
// A broken piece waits this long, for the news to reach its twigs.
const CREAKING = 12u;
// Branches up to this width fall at once; thicker ones first tip over on their stump.
const TWIG = 2.5;
const TIPS_OVER = 1.1;

var<private> pace: f32;

fn tile_at(position: vec2i) -> Tile {
    return select(0u, textureLoad(tiles, texel_of(position)).x, is_loaded(position));
}

// A whole number of steps whose mean is `amount`.
fn steps(amount: f32) -> u32 {
    return u32(amount * pace + random());
}

fn happens_in(ticks: f32) -> bool {
    return random() * ticks < pace;
}

// Light times moisture, from 0 to 1. Glass and shallow water let the light through. Nothing grows
// near a fire, which it would otherwise feed for ever.
fn vigour_at(root: vec2i) -> f32 {
    var depth = 0.0;
    var is_wet = clock.rain > 0.0;
    var is_scorched = false;
    for (var index = 0; index < SKY_HEIGHT; index++) {
        let above = tile_at(root + vec2i(0, 9 + index));
        let extinction = materials[id_of(above)].extinction.g;
        let is_roof = extinction > 0.04 && is_firm(above) && !has_tag(above, TAG_LITTER);
        depth += select(extinction, 1.0, is_roof);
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
    if (clock.tick + u32(root.x)) % LOOKS_EVERY == 0u {
        vitals.extent = u32(vigour_at(root) * f32(FULL_EXTENT));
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
        state = select(ALIVE, DYING, starves || is_old || (life.news & IS_RUINED) != 0u);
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

fn height_above_ground(point: vec2f, chunk: vec2i) -> f32 {
    let tile = chunk * CHUNK + vec2i(floor(point));
    var depth = 0;
    while depth < 10 && !is_firm(tile_at(tile - vec2i(0, depth + 1))) {
        depth++;
    }
    return f32(depth) + fract(point.y);
}

// The branch that broke carries the whole piece's motion: it turns about its base, and that drops.
fn as_body(branch: Branch, life: Life, chunk: vec2i) -> Life {
    var vitals = vitals_of(life);
    var pivot = unpack_point(life.pivot);
    var spin = spin_of(life);
    let is_twig = sizes_of(branch).x * stature_of(vitals) < TWIG;
    let is_free = is_twig || abs(spin.x) > TIPS_OVER;
    if vitals.timer >= CREAKING {
        // Nothing moves much more than a tile in a tick, which is what the search for hits covers.
        let speed = min(abs(spin.y) + 0.00004 + 0.0002 * sin(min(abs(spin.x), 1.5)), 0.016);
        spin = vec2f(clamp(spin.x + spin.y, -2.4, 2.4), sign(spin.y) * speed);
        let drop = f32(is_free) * min(0.015 * f32(vitals.timer - CREAKING), 0.9);
        // The butt rests on its side as it turns, so that no wood shows under the ground.
        let radius = 0.5 * sizes_of(branch).x * stature_of(vitals);
        let clearance = radius * sin(min(abs(spin.x), 0.5 * PI)) + 0.5;
        pivot.y += clamp(clearance - height_above_ground(pivot, chunk), -drop, 0.25);
    }
    vitals.timer += u32(vitals.timer < CREAKING || is_free);
    if (life.news & HAS_HIT) != 0u || vitals.timer > GONE_AFTER / 2u {
        vitals.state = STOPPED;
    }
    return pack_life(vitals, pack_point(pivot), pack2x16snorm(spin / vec2f(PI, MAX_SPIN)));
}

fn break_off(index: u32, branch: Branch, vitals: Vitals) -> Life {
    let base = poses[parent_of(index, branch)].tip;
    let rod = unpack_point(poses[index].tip) - unpack_point(base);
    // It tips the way that it leans, or else with the wind.
    let lean = rod.x / max(length(rod), 0.1) + 0.4 * clock.wind + 0.1 * (random() - 0.5);
    let spin = vec2f(unpack2x16snorm(poses[index].turn).x, select(0.02, -0.02, lean > 0.0));
    let falling = Vitals(FALLING, vitals.extent, 0u, vitals.healings, vitals.growth, 0u);
    return pack_life(falling, base, pack2x16snorm(spin));
}

fn as_attached(index: u32, branch: Branch, own: Vitals, parent: Vitals, is_on_root: bool) -> Life {
    let wounds = wounds_of(branch, own, scars[index]);
    let state = max(parent.state, select(ALIVE, DYING, wounds.is_ruined));
    var vitals = Vitals(state, own.extent, 0u, own.healings, parent.growth, 0u);
    let support = select(parent.extent, FULL_EXTENT, is_on_root);
    let is_clump = kind_of(branch) == CLUMP;
    vitals.timer = select(parent.timer, u32(parent.extent == 0u), is_on_root);
    let thrives = vitals.state == ALIVE && vitals.timer == 0u;
    if support == 0u {
        let lost = Vitals(min(state, DYING), 0u, 0u, own.healings, parent.growth, vitals.timer);
        return pack_life(lost, 0u, 0u);
    } else if thrives && support > FULL_EXTENT / 2u {
        vitals.extent = min(own.extent + steps(f32(FULL_EXTENT) / params.regrowth), FULL_EXTENT);
    } else if vitals.state != ALIVE && is_clump {
        vitals.extent -= min(steps(f32(FULL_EXTENT) / params.decay), own.extent);
    }
    // Thin dead wood goes first, and sooner in a storm.
    let width = max(sizes_of(branch).x, 1.0);
    let storm = 1.0 + 15.0 * pow(abs(clock.wind) + 0.001, 4.0);
    let snaps = vitals.state == DYING && happens_in(params.decay * width * width * 4.0 / storm);
    let is_uprooted = is_on_root && parent.state == DEAD;
    if !is_clump && own.extent > 0u && (wounds.is_cut || snaps || is_uprooted) {
        return break_off(index, branch, vitals);
    }
    vitals.state = min(vitals.state, DYING);
    let turn = clock.tick + hash(branch.rest) % (8u * SMOULDERS);
    let is_turn = turn % SMOULDERS == 0u;
    let word = select(random_bits(), turn / SMOULDERS, is_turn) % 8u;
    let before = scars[index][word];
    let goes_out = is_turn || random() < 8.0 * QUENCHED_BY_RAIN * clock.rain;
    let heals = thrives && happens_in(params.healing / 8.0);
    let after = select(select(before, burnt_out(before, is_clump), goes_out), 0u, heals);
    if after != before {
        scars[index][word] = after;
        vitals.healings = (vitals.healings + 1u) & 3u;
    }
    return pack_life(vitals, 0u, 0u);
}

@compute @workgroup_size(PAGE)
fn grow(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    if !live.exists {
        return;
    }
    let branch = branches[live.index];
    let life = lives[live.index];
    let parent_index = parent_of(live.index, branch);
    let parent = vitals_of(lives[parent_index]);
    var vitals = vitals_of(life);
    let in_chunk = live.index - branch_ranges[live.slot].first;
    seed_random(hash_at(live.chunk, tick_salt(SALT_GROWTH) + hash(in_chunk)));
    pace = pace_at(live.chunk * CHUNK);

    var next: Life;
    if kind_of(branch) == ROOT {
        next = pack_life(as_root(branch, life, live.chunk), 0u, 0u);
    } else if vitals.state < FALLING && (parent.state < FALLING || vitals.extent == 0u) {
        let is_on_root = kind_of(branches[parent_index]) == ROOT;
        var support = parent;
        if parent.state >= FALLING {
            support = Vitals(DYING, 0u, 0u, 0u, parent.growth, 0u);
        }
        next = as_attached(live.index, branch, vitals, support, is_on_root);
    } else if vitals.state == FALLING && vitals.body == 0u {
        next = as_body(branch, life, live.chunk);
    } else {
        let through_parent = parent.body + live.index - parent_index;
        vitals.body = select(vitals.body, through_parent, vitals.state < FALLING);
        let body_state = vitals_of(lives[live.index - vitals.body]).state;
        // A twig that hits something is crushed, and with it whatever it carries.
        let is_crushed = vitals.body > 0u
            && body_state == FALLING
            && ((life.news & HAS_HIT) != 0u || parent.extent == 0u);
        let is_lost = vitals.state == LANDED || body_state < FALLING || is_crushed;
        vitals.state = select(FALLING, LANDED, body_state >= STOPPED);
        next = pack_life(vitals, life.pivot, life.spin);
        if is_lost {
            next = pack_life(Vitals(DYING, 0u, 0u, 0u, vitals.growth, 0u), 0u, 0u);
        }
    }
    // What grows back is unscarred.
    if vitals_of(next).extent == 0u && kind_of(branch) != ROOT && vitals_of(life).extent > 0u {
        scars[live.index] = array<u32, 8>();
    }
    lives_next[live.index] = next;
}
