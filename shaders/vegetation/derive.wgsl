// Derives each plant's word, one workgroup to a plant. In each generation every invocation measures
// what its share of the word becomes, a prefix scan tells it where that goes, and it writes that.
//
// What a `%` cuts off is dropped by the next generation. A grammar with features ends on one more,
// with no rules, which leaves the turtle one plain cell for each module.

#import "vegetation/grammar.wgsl"
#import "vegetation/scans.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read_write> sprouts: array<Growth, SITES>;

var<workgroup> shared_faults: atomic<u32>;
var<workgroup> shared_plan: Plan;

struct Plan {
    features: u32,
    axiom: u32,
    rule_count: u32,
    iterations: u32,
    generations: u32,
}

fn plan_for(sprout: Growth) -> Plan {
    let features = species[sprout.species].features;
    let iterations = species[sprout.species].iterations;
    let extra = u32(features != 0u);
    // With features, the first rule is a tripwire for shaders that know of none.
    let axiom = species[sprout.species].first_rule + extra;
    let generations = sprout.is_alive * (1u + iterations + extra);
    return Plan(features, axiom, species[sprout.species].rule_count, iterations, generations);
}

// The cells of a word that one invocation rewrites.
struct Share {
    seed: u32,
    generation: u32,
    word: Room,
    first: u32,
    end: u32,
    cut_depth: i32,
}

// Measuring and writing draw the same random numbers, so they choose the same rules. They are two
// calls and no loop, since FXC refuses a barrier within that loop.
fn rewrite_share(plan: Plan, share: Share, writes: bool, destination: u32) -> u32 {
    let is_finishing = share.generation > plan.iterations;
    let has_rules = share.generation > 0u && !is_finishing;
    var cut_depth = share.cut_depth;
    var next = destination;
    for (var cell = share.first; cell < share.end; cell++) {
        let symbol = words[cell].symbol;
        cut_depth = cut_depth_after(cut_depth, symbol);
        let is_kept = cut_depth == 0 && symbol != SYMBOL_CONTINUATION;
        let index = cell - share.word.start;
        seed_random(hash_at(vec2i(vec2u(index, share.generation)), share.seed));
        matched[0] = cell;
        let candidates = Room(plan.axiom + 1u, select(0u, plan.rule_count, has_rules && is_kept));
        let chosen = choose_rule(candidates, symbol, share.word);
        let rule = select(chosen, plan.axiom, share.generation == 0u);

        if rule != NO_RULE {
            if writes {
                // Rules that were tried after the chosen one have matched other modules.
                has_context(rules[rule].context, share.word);
                run(rules[rule].successor, next);
            }
            next += rules[rule].length;
        } else {
            if writes && is_kept {
                let mask = select(~0u, ~u32(SYMBOL_IGNORED), is_finishing);
                words[next] = Module(symbol & mask, words[cell].arguments);
            }
            if writes && rise_of(symbol) != 0 {
                words[cell].arguments[MOVED_TO] = select(NOT_MOVED, f32(next), is_kept);
            }
            next += u32(is_kept);
        }
    }
    return next - destination;
}

// Mesa's software adapter ends every loop at once when an invocation has looped 65,535 times.
fn loops_still_run(opaque_zero: u32) -> bool {
    var turns = 0u;
    while turns < 2u + opaque_zero {
        turns++;
    }
    return turns >= 2u;
}

@compute @workgroup_size(LANES)
fn derive(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let sprout = sprouts[group.x];
    let room = room_of(group.x, SYMBOLS_IN_SITE);
    var word = Room(2u * room.start, sprout.is_alive);
    var other = word.start + room.size;
    if lane == 0u {
        shared_plan = plan_for(sprout);
        // Generation 0 rewrites one blank cell to the axiom.
        words[word.start].symbol = 0u;
    }
    let plan = workgroupUniformLoad(&shared_plan);

    for (var generation = 0u; generation < plan.generations; generation++) {
        let most = (word.size + LANES - 1u) / LANES;
        let first = word.start + lane * most;
        let end = min(first + most, word.start + word.size);
        var share = Share(sprout.seed, generation, word, first, end, 0);
        if (plan.features & HAS_CUTS) != 0u {
            share.cut_depth = scan_cuts(lane, first, end);
        }
        let place = scan_lengths(lane, rewrite_share(plan, share, false, 0u));
        let fits = place.y <= room.size;
        share.end = select(0u, end, fits);
        rewrite_share(plan, share, true, other + place.x);
        storageBarrier();
        if (plan.features & HAS_CONTEXTS) != 0u {
            relink_brackets(first, share.end);
            storageBarrier();
        }
        workgroupBarrier();
        faults |= select(TOO_MANY_SYMBOLS, 0u, fits);
        let written = Room(other, select(0u, place.y, fits));
        other = word.start;
        word = written;
    }

    atomicOr(&shared_faults, faults | select(TOO_MUCH_WORK, 0u, loops_still_run(sprout.faults)));
    storageBarrier();
    workgroupBarrier();
    if lane == 0u {
        let all_faults = atomicLoad(&shared_faults);
        sprouts[group.x].faults = all_faults;
        sprouts[group.x].is_alive = select(0u, sprout.is_alive, all_faults == 0u);
        sprouts[group.x].symbols = word.size;
        sprouts[group.x].word = word.start;
    }
}
