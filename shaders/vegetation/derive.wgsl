// Derives each plant's word, one workgroup to a plant. In each generation every invocation measures
// what its share of the word becomes, a prefix scan tells it where that goes, and it writes that.

#import "vegetation/grammar.wgsl"

var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read_write> sprouts: array<Growth, SITES>;

const LANES = 256u;
const ROW = 16u;

var<workgroup> lengths: array<u32, LANES>;
var<workgroup> row_lengths: array<u32, LANES / ROW>;
var<workgroup> shared_faults: atomic<u32>;
var<workgroup> generations: u32;

// The sum of `length` over the lanes before this one, and over all. Each level takes a barrier.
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

// How many symbols a rule makes of a module, which go to `destination` if it `writes`.
fn rewrite(module_in: Module, rule: u32, writes: bool, destination: u32) -> u32 {
    if rule == NO_RULE {
        if writes {
            words[destination] = module_in;
        }
        return 1u;
    }
    if writes {
        run(rules[rule].successor, module_in, destination);
    }
    return rules[rule].length;
}

// The symbols of a word that one invocation rewrites.
struct Share {
    species: u32,
    seed: u32,
    generation: u32,
    // Where the word starts in `words`.
    word: u32,
    first: u32,
    end: u32,
}

// Measuring and writing draw the same random numbers, so they choose the same rules. They are two
// calls and no loop, since FXC refuses a barrier within that loop.
fn rewrite_share(share: Share, writes: bool, destination: u32) -> u32 {
    let axiom = species[share.species].first_rule;
    let rule_count = species[share.species].rule_count * min(share.generation, 1u);
    var produced = 0u;
    for (var index = share.first; index < share.end; index++) {
        let module_in = words[share.word + index];
        seed_random(hash_at(vec2i(vec2u(index, share.generation)), share.seed));
        // Generation 0 rewrites one symbol, whatever it is, to the axiom.
        let chosen = choose_rule(axiom + 1u, rule_count, module_in);
        let rule = select(chosen, axiom, share.generation == 0u);
        produced += rewrite(module_in, rule, writes, destination + produced);
    }
    return produced;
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
    var current = 2u * room.start;
    var other = current + room.size;
    if lane == 0u {
        generations = sprout.is_alive * (species[sprout.species].iterations + 1u);
    }
    let generation_count = workgroupUniformLoad(&generations);

    var length = sprout.is_alive;
    for (var generation = 0u; generation < generation_count; generation++) {
        let most = (length + LANES - 1u) / LANES;
        let end = min((lane + 1u) * most, length);
        var share = Share(sprout.species, sprout.seed, generation, current, lane * most, end);
        let place = scan(lane, rewrite_share(share, false, 0u));
        share.end = select(0u, share.end, place.y <= room.size);
        rewrite_share(share, true, other + place.x);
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
