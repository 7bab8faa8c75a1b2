// Lets liquids run off. An invocation owns two rows of a pair of chunks, one above the other. Where
// the upper one has a stretch of floor that ends in a hole, the liquid nearest to the hole gives it
// a block from its far end, as if all of it had moved along.
//
// A row with no hole may move one block on the level instead, to where the next step, which runs
// across this one, finds a hole for it. So every move is or brings a descent, and flow ends.

#import "shared/random.wgsl"
#import "voxels/flow/pair.wgsl"

struct Params {
    // The most blocks of dry ground that a liquid crosses to reach a hole.
    dry_reach: u32,
    iteration: u32,
}

var<uniform> params: Params;
var airborne: texture_2d_array<u32>;

// A row is four masks, with a bit for each place along it.
alias Row = vec4u;
// Liquid at rest in the upper row.
const LIQUID = 0;
// The upper row holds such liquid or nothing, and the lower one holds it up.
const FLOOR = 1;
// Floor that is a liquid's surface.
const WET = 2;
// Both rows hold nothing.
const HOLES = 3;

const LAYERS = 4;

var<workgroup> rows: array<array<Row, WIDTH>, LAYERS>;

fn read_row(job: FlowJob, across: u32, y: i32, length: u32) -> Row {
    var row = Row(0u);
    for (var along = 0u; along < length; along++) {
        let column = column_of(job, along, across);
        let upper = block_in(textureLoad(cells, column, y).r);
        let lower = block_in(textureLoad(cells, column, y - 1).r);
        let traits = traits_of(upper);
        let traits_below = traits_of(lower);
        // What has fallen from the upper cell is in the lower one, and holds nothing up yet.
        let is_falling =
            extractBits(textureLoad(airborne, column, y / 32, 0).r, u32(y % 32), 1u) == 1u;
        let is_hollow = gives_way(lower, traits_below);
        let is_open = gives_way(upper, traits);
        let is_floor = (is_open || traits.motion == FLOWS) && !is_hollow && !is_falling;
        let found = vec4(
            is_floor && !is_open,
            is_floor,
            is_floor && traits_below.motion == FLOWS,
            is_open && is_hollow,
        );
        row |= vec4u(found) << vec4u(along);
    }
    return row;
}

// The places of a row from which a liquid's surface leads straight across to a hole.
fn outlets_across(layer: u32, across: u32) -> u32 {
    var from_before = 0u;
    var from_after = 0u;
    for (var step = 0u; step < WIDTH; step++) {
        let before = rows[layer][step];
        let after = rows[layer][WIDTH - 1u - step];
        from_before =
            select(from_before, before[HOLES] | (before[WET] & from_before), step < across);
        from_after = select(
            from_after,
            after[HOLES] | (after[WET] & from_after),
            WIDTH - 1u - step > across,
        );
    }
    return (from_before | from_after) & rows[layer][across][WET];
}

// How many bits in a row are set, from the lowest up.
fn run_length(bits: u32) -> u32 {
    return countTrailingZeros(~bits);
}

// Fills each hole from the liquid after it, and returns what is left. With `is_mirrored` the row's
// bits are reversed, so that this serves the other direction too. With no `drop`, one block moves.
fn drain(job: FlowJob, across: u32, y: i32, drop: i32, before: Row, is_mirrored: bool) -> Row {
    var row = before;
    for (
        var holes = row[HOLES] & (row[FLOOR] >> 1u); holes != 0u; holes &= (holes - 1u) & row[HOLES]
    ) {
        let hole = firstTrailingBit(holes);
        let beyond = row >> vec4u(hole + 1u);
        let gap = countTrailingZeros(beyond[LIQUID]);
        if gap < run_length(beyond[FLOOR])
            && countOneBits(extractBits(~beyond[WET], 0u, gap)) <= params.dry_reach {
            let source = hole + gap + run_length(beyond[LIQUID] >> gap);
            let places =
                select(vec2u(source, hole), PAIR_LENGTH - 1u - vec2u(source, hole), is_mirrored);
            let spring = column_of(job, places.x, across);
            let sink = column_of(job, places.y, across);
            put(sink, y - drop, block_in(textureLoad(cells, spring, y).r));
            put(spring, y, AIR);
            stir(spring, sections_of_step(y));
            stir(sink, sections_of_step(y));
            row[LIQUID] ^= 1u << source;
            row[HOLES] = (row[HOLES] ^ (1u << hole)) * u32(drop);
        }
    }
    return row;
}

// `id` is the row across the pair, every second layer, and the pair.
@compute @workgroup_size(WIDTH, LAYERS)
fn run(@builtin(global_invocation_id) id: vec3u) {
    let job = flowed[id.z];
    let y = i32(2u * id.y + 1u + params.iteration % 2u);
    let is_awake = y < HEIGHT && extractBits(job.sections, u32(y / WIDTH), 1u) == 1u;
    var row = read_row(job, id.x, min(y, HEIGHT - 1), select(0u, PAIR_LENGTH, is_awake));
    rows[id.y % LAYERS][id.x] = row;
    workgroupBarrier();

    // Chance decides which direction is served first, so that neither is favoured.
    let is_mirrored = chance_at(vec2i(i32(id.x), y), job.salt) < 0.5;
    let drop = i32((row[HOLES] & ((row[FLOOR] << 1u) | (row[FLOOR] >> 1u))) != 0u);
    if drop == 0 && row[LIQUID] != 0u {
        let outlets = outlets_across(id.y % LAYERS, id.x);
        row[HOLES] = outlets & ~row[LIQUID];
        // What lies at an outlet already stays there.
        row[LIQUID] &= ~outlets;
    }
    row = drain(job, id.x, y, drop, select(row, reverseBits(row), is_mirrored), is_mirrored);
    drain(job, id.x, y, drop, reverseBits(row), !is_mirrored);
}
