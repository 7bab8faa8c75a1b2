// Moves the tiles of one unit, in one quarter of a tick's fluid motion (world thesis 3.4).
//
// An invocation owns a unit of 4×4 tiles and moves the four in its core, each at most one step.
// Four dispatches, with the units shifted, give every tile a turn. Moves are swaps within a unit,
// so nothing is ever made or lost.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/buoy.wgsl"
#import "world/tiles.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var<storage, read> flowing_blocks: BlockList;

const UNIT = 4;
const UNITS_IN_BLOCK = (BLOCK / UNIT) * (BLOCK / UNIT);

// Any fixed order of the quarters, or of the core, would push fluids to one side.
fn quarter_offset() -> vec2i {
    let bits = tick_salt(SALT_FLUID_ORDER);
    let turn = params.iteration & 3u;
    let quarter = select(turn, ((turn & 1u) << 1u) | (turn >> 1u), (bits & 4u) != 0u) ^ (bits & 3u);
    return vec2i(i32(quarter & 1u), i32(quarter >> 1u)) * 2;
}

// Three rows of three tiles, round the one whose turn it is.
struct Window {
    below: vec3u,
    level: vec3u,
    above: vec3u,
}

var<private> is_restless: bool;
// Whether a liquid that bears pressure was restless, or was pushed aside.
var<private> has_rippled: bool;
// How far each tile of the core has moved, where a tile's place is its column + 4 × its row.
var<private> strides: vec4i;

fn with_block(tiles_in: vec3u, block: Layer, place: vec3<bool>) -> vec3u {
    return select(tiles_in, (tiles_in & vec3u(0xffff0000u)) | vec3u(block), place);
}

// Moves the block in the middle. `mirror` is -1 if the window's first column is its right one.
fn move_block(window: Window, mirror: i32, is_held: bool) -> Window {
    let block = block_of(window.level.y);
    let lean = select(-1, 1, (block & LEANS_RIGHT) != 0u);
    let leans_to_last = lean == mirror;
    let is_gas = materials[id_of(block)].motion == GAS;
    let ahead = select(window.below, window.above, is_gas);
    let behind = select(window.above, window.below, is_gas);
    let behind_sides = select(behind.xz, behind.zx, leans_to_last);
    let room = Room(
        ahead.y,
        behind.y,
        select(window.level.xz, window.level.zx, leans_to_last),
        select(ahead.xz, ahead.zx, leans_to_last),
        behind_sides.x,
    );
    var motion = buoyed(block, room, behind_sides, flow(block, room, clock.wind * f32(lean)));
    if is_held {
        motion = stay(block, false);
    }
    is_restless |= motion.is_restless;

    let column = vec3i(-1, 0, 1) == vec3i(motion.step.x * lean * mirror);
    let rise = select(-motion.step.y, motion.step.y, is_gas);
    let row = select(select(window.level, window.below, rise < 0), window.above, rise > 0);
    let displaced = block_of(select(select(row.y, row.x, column.x), row.z, column.z));
    has_rippled |= motion.is_restless & ((role_of(block) == BODY) | (role_of(displaced) == BODY));
    strides = vec4i(strides.yzw, motion.step.x * lean * mirror + rise * UNIT);
    let vacated = with_block(window.level, displaced, vec3(false, true, false));
    return Window(
        with_block(window.below, motion.block, column & vec3(rise < 0)),
        with_block(vacated, motion.block, column & vec3(rise == 0)),
        with_block(window.above, motion.block, column & vec3(rise > 0)),
    );
}

// Gives the two core tiles of the row `level` their turns.
fn move_row(
    below: ptr<function, vec4u>,
    level: ptr<function, vec4u>,
    above: ptr<function, vec4u>,
    mirror: i32,
    held: vec2<bool>,
) {
    let first = move_block(Window(below.xyz, level.xyz, above.xyz), mirror, held.x);
    let shifted = Window(
        vec3u(first.below.yz, below.w),
        vec3u(first.level.yz, level.w),
        vec3u(first.above.yz, above.w),
    );
    let second = move_block(shifted, mirror, held.y);
    *below = vec4u(first.below.x, second.below);
    *level = vec4u(first.level.x, second.level);
    *above = vec4u(first.above.x, second.above);
}

fn load_row(start: vec2i, along: vec2i) -> vec4u {
    return vec4u(
        load_tile(start),
        load_tile(start + along),
        load_tile(start + 2 * along),
        load_tile(start + 3 * along),
    );
}

fn store_row(start: vec2i, along: vec2i, row: vec4u) {
    store_tile(start, row.x);
    store_tile(start + along, row.y);
    store_tile(start + 2 * along, row.z);
    store_tile(start + 3 * along, row.w);
}

// Where an invocation's unit lies. Its columns are counted from `start`, to the left or the right.
struct Unit {
    corner: vec2i,
    start: vec2i,
    mirror: i32,
    // The last workgroup's spare lanes go through the motions, and store nothing.
    is_listed: bool,
}

fn unit_of(invocation: u32) -> Unit {
    let entry = invocation / UNITS_IN_BLOCK;
    let in_block = vec2i(vec2u(invocation, invocation / (BLOCK / UNIT)) % (BLOCK / UNIT)) * UNIT;
    let corner = flowing_blocks.origins[entry] + in_block + quarter_offset() - 1;
    seed_random(hash_at(corner, tick_salt(SALT_FLUID_MOVES + params.iteration / 4u)));
    let mirror = select(1, -1, (random_bits() & 1u) == 1u);
    let start = corner + vec2i(select(0, UNIT - 1, mirror < 0), 0);
    return Unit(corner, start, mirror, entry < flowing_blocks.count);
}

// Gives the core its turns, except the tiles that are `held`.
fn move_unit(unit: Unit, held: vec4<bool>) {
    let along = vec2i(unit.mirror, 0);
    let up = vec2i(0, 1);
    let before = array(
        load_row(unit.start, along),
        load_row(unit.start + up, along),
        load_row(unit.start + 2 * up, along),
        load_row(unit.start + 3 * up, along),
    );
    var floor_row = before[0];
    var lower = before[1];
    var upper = before[2];
    var roof_row = before[3];
    move_row(&floor_row, &lower, &upper, unit.mirror, held.xy);
    move_row(&lower, &upper, &roof_row, unit.mirror, held.zw);

    let differs = (floor_row != before[0])
        | (lower != before[1])
        | (upper != before[2])
        | (roof_row != before[3]);
    let has_changed = unit.is_listed && any(differs);
    if has_changed {
        store_row(unit.start, along, floor_row);
        store_row(unit.start + up, along, lower);
        store_row(unit.start + 2 * up, along, upper);
        store_row(unit.start + 3 * up, along, roof_row);
        // A unit can lie in up to four blocks.
        mark_changed(unit.corner);
        mark_changed(unit.corner + vec2i(UNIT - 1, 0));
        mark_changed(unit.corner + vec2i(0, UNIT - 1));
        mark_changed(unit.corner + UNIT - 1);
    }
    if has_changed || (unit.is_listed && is_restless) {
        stir(unit.corner + 1);
    }
}
