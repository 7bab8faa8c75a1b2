// Moves the piece of timber that the ticket names by one tile: down if nothing bears it, and up if
// it displaces more than its weight. Otherwise the piece comes to rest.
//
// Each run of tiles in a column trades places with the tile that it moves into, so nothing is made
// or lost.

#import "world/flood.wgsl"
#import "world/timber/rest.wgsl"

// Weights are whole numbers, whose sums do not depend on their order.
const WEIGHT_STEPS = 64.0;
// In a liquid a piece moves once in this many ticks, which lets the liquid close round it.
const WADING = 6u;
// At the surface each move changes the level, which must settle first, or the piece would bob.
const FLOATING = 36u;
// A liquid bears a row only if it reaches this far from it, or to a bank.
const OPEN_WATER = 12;
const CANNOT_SINK = 1u;
const CANNOT_RISE = 2u;

// As a uniform, this crashes Mesa 22's software Vulkan.
var<storage, read> timber_ticket: vec4u;

var<workgroup> hindrances: atomic<u32>;
var<workgroup> weight: atomic<u32>;
var<workgroup> lift: atomic<u32>;
// The highest row in a liquid, and below bit 24 its share of the lift.
var<workgroup> waterline: atomic<u32>;
var<workgroup> dry_rows: atomic<u32>;
// For each row: its tiles, and its first and last column, counted inwards from beyond each side.
var<workgroup> row_tiles: array<atomic<u32>, ROWS>;
var<workgroup> row_starts: array<atomic<u32>, ROWS>;
var<workgroup> row_ends: array<atomic<u32>, ROWS>;

fn loose_rows(foot: vec2i) -> Rows {
    var rows = Rows(0u);
    for (var row = 0u; row < ROWS; row++) {
        let position = foot + vec2i(0, i32(row));
        rows |= only_row(row) * u32(is_loose(load_tile(position)) && is_loaded(position));
    }
    return rows;
}

fn weigh_column(lane: u32, foot: vec2i, own: Rows) {
    // A piece that is larger than the window stays where it is.
    var found = select(0u, CANNOT_SINK | CANNOT_RISE, is_cut_off(lane, own));
    var own_weight = 0u;
    for (var left = own; has_any(left); left = without_lowest(left)) {
        let row = lowest_row(left);
        let position = foot + vec2i(0, i32(row));
        let is_bottom = !has_any(shifted_up(own) & only_row(row));
        let is_top = !has_any(shifted_down(own) & only_row(row));
        found |= select(0u, CANNOT_SINK, is_bottom && holds_up(position - vec2i(0, 1)));
        found |= select(0u, CANNOT_RISE, is_top && holds_up(position + vec2i(0, 1)));
        own_weight += u32(materials[id_of(load_tile(position))].density * WEIGHT_STEPS);
        atomicAdd(&row_tiles[row], 1u);
        atomicMax(&row_starts[row], COLUMNS - lane);
        atomicMax(&row_ends[row], lane + 1u);
    }
    atomicOr(&hindrances, found);
    atomicAdd(&weight, own_weight);
}

// What runs off a piece heaps up beside it, and is no level to float at.
fn liquid_beyond(first: vec2i, side: i32) -> f32 {
    var density = liquid_at(first);
    for (var step = 1; step < OPEN_WATER && density > 0.0; step++) {
        let position = first + vec2i(side * step, 0);
        if holds_up(position) {
            break;
        }
        density = min(density, liquid_at(position));
    }
    return density;
}

// A row is under the liquid that stands beyond its ends. What a fork has caught does not count.
fn buoy_row(row: u32, corner: vec2i) {
    let count = atomicLoad(&row_tiles[row]);
    let before = i32(COLUMNS - atomicLoad(&row_starts[row])) - 1;
    let after = i32(atomicLoad(&row_ends[row]));
    let density = max(
        liquid_beyond(corner + vec2i(before, i32(row)), -1),
        liquid_beyond(corner + vec2i(after, i32(row)), 1),
    );
    let own_lift = count * u32(density * WEIGHT_STEPS);
    atomicAdd(&lift, own_lift);
    atomicAdd(&dry_rows, u32(count > 0u && own_lift == 0u));
    atomicMax(&waterline, select(0u, (row << 24u) | own_lift, own_lift > 0u));
}

// 1 for up and -1 for down. It rises only if it would still float then, and so does not bob.
fn direction() -> i32 {
    let hindered = atomicLoad(&hindrances);
    let lift_above = atomicLoad(&lift) - (atomicLoad(&waterline) & 0xffffffu);
    let sinks = (hindered & CANNOT_SINK) == 0u && atomicLoad(&lift) < atomicLoad(&weight);
    let rises = (hindered & CANNOT_RISE) == 0u && lift_above > atomicLoad(&weight);
    return i32(rises) - i32(sinks);
}

fn put_block(position: vec2i, tile: Tile, block: Layer) {
    change_tile(position, tile, make_tile(block, wall_of(tile)));
}

// Walks from the leading end, and reads each tile before it writes there.
fn shift_column(foot: vec2i, own: Rows, step: i32) {
    var displaced = AIR;
    var ahead = 0u;
    var is_in_run = false;
    for (var index = 0u; index < ROWS && has_any(own); index++) {
        let row = select(index, ROWS - 1u - index, step > 0);
        let position = foot + vec2i(0, i32(row));
        let tile = load_tile(position);
        let is_own = has_any(own & only_row(row));
        displaced = select(block_of(ahead), displaced, is_in_run);
        if is_own || is_in_run {
            let block = select(displaced, block_of(tile) & ~NOTE_BITS, is_own);
            put_block(position + vec2i(0, step), ahead, block);
        }
        ahead = tile;
        is_in_run = is_own;
    }
}

// Other columns read these tiles meanwhile, but not their notes.
fn rest_column(foot: vec2i, own: Rows) {
    for (var left = own; has_any(left); left = without_lowest(left)) {
        let position = foot + vec2i(0, i32(lowest_row(left)));
        store_tile(position, (load_tile(position) & ~NOTE_BITS) | note_for(position));
    }
}

@compute @workgroup_size(COLUMNS)
fn move_piece(@builtin(local_invocation_index) lane: u32) {
    let corner = window_round(timber_ticket.w & TEXEL_BITS);
    let foot = corner + vec2i(i32(lane), 0);
    let own = flood(lane, loose_rows(foot), true);
    weigh_column(lane, foot, own);
    workgroupBarrier();
    if lane < ROWS {
        buoy_row(lane, corner);
    }
    workgroupBarrier();
    let step = direction();
    let period = select(WADING, FLOATING, atomicLoad(&dry_rows) > 0u);
    if step == 0 {
        rest_column(foot, own);
    } else if atomicLoad(&lift) == 0u || clock.tick % period == 0u {
        shift_column(foot, own, step);
    }
}
