// Derives each plant's word, one workgroup to a plant. In each generation every invocation measures
// what its share of the word becomes, a prefix scan tells it where that goes, and it writes it there.

#import "vegetation/grammar.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read_write> sprouts: array<Growth, SITES>;

const LANES = 256u;
const ROW = 16u;

var<workgroup> lengths: array<u32, LANES>;
var<workgroup> row_lengths: array<u32, LANES / ROW>;
var<workgroup> shared_faults: atomic<u32>;
var<workgroup> generations: u32;

// The sum of `length` over the lanes before this one, and over all. It has two levels, so two barriers.
fn scan(lane: u32, length: u32) -> vec2u {
    lengths[lane] = length;
    workgroupBarrier();
    var before = 0u;
    for (var other = lane & ~(ROW - 1u); other < lane; other++) {
        before += lengths[other];
    }
    if lane % ROW == ROW - 1u {
        row_lengths[lane / ROW] = before + length;
    }
    workgroupBarrier();
    var total = 0u;
    for (var row = 0u; row < LANES / ROW; row++) {
        before += select(0u, row_lengths[row], row < lane / ROW);
        total += row_lengths[row];
    }
    return vec2u(before, total);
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
    let axiom = species[sprout.species].first_rule;
    let rule_count = species[sprout.species].rule_count;
    let room = room_of(group.x, SYMBOLS_IN_SITE);
    var current = 2u * room.start;
    var other = current + room.size;
    if lane == 0u {
        generations = sprout.is_alive * (species[sprout.species].iterations + 1u);
    }
    let generation_count = workgroupUniformLoad(&generations);

    // Generation 0 rewrites one symbol, whatever it is, to the axiom.
    var length = sprout.is_alive;
    for (var generation = 0u; generation < generation_count; generation++) {
        let share = (length + LANES - 1u) / LANES;
        let end = min((lane + 1u) * share, length);
        var place = vec2u(0u);
        // Both passes draw the same random numbers, so they choose the same rules.
        for (var writes = 0u; writes < 2u; writes++) {
            var produced = 0u;
            for (var index = lane * share; index < end && place.y <= room.size; index++) {
                let module_in = words[current + index];
                seed_random(hash_at(vec2i(vec2u(index, generation)), sprout.seed));
                let rule = select(choose_rule(axiom + 1u, rule_count * min(generation, 1u), module_in), axiom, generation == 0u);
                if writes == 1u && rule == NO_RULE {
                    words[other + place.x + produced] = module_in;
                } else if writes == 1u {
                    run(rules[rule].successor, module_in, other + place.x + produced);
                }
                produced += select(rules[rule].length, 1u, rule == NO_RULE);
            }
            if writes == 0u {
                place = scan(lane, produced);
            }
        }
        storageBarrier();
        workgroupBarrier();
        faults |= select(0u, TOO_MANY_SYMBOLS, place.y > room.size);
        length = select(place.y, 0u, place.y > room.size);
        let written = other;
        other = current;
        current = written;
    }

    atomicOr(&shared_faults, faults | select(TOO_MUCH_WORK, 0u, loops_still_run(sprout.faults)));
    storageBarrier();
    workgroupBarrier();
    if lane == 0u {
        let all_faults = atomicLoad(&shared_faults);
        sprouts[group.x].faults = all_faults;
        sprouts[group.x].is_alive = select(0u, sprout.is_alive, all_faults == 0u);
        sprouts[group.x].symbols = length;
        sprouts[group.x].word = current;
    }
}
