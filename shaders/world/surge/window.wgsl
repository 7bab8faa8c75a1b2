// The last four tiles of a sweep are held in a window, and stored as they leave it. A move is a
// swap within the window, so nothing is made or lost, and no tile is loaded after it is stored.

#import "world/surge/speeds.wgsl"

// The speed at which liquid under pressure drives flotsam that has room to give way.
const DRIFTING = 10.0;

// `x` is the latest.
struct Window {
    // As they were loaded.
    tiles: vec4u,
    old_states: vec4u,
    pressures: vec4u,
    // What moves.
    blocks: vec4u,
    states: vec4u,
    surges: vec4u,
    way: Way,
}

// Before its start, a line is solid.
fn empty_window() -> Window {
    var window = Window();
    window.way.leading_speed = FIXED;
    return window;
}

fn shifted(window: vec4u, latest: u32) -> vec4u {
    return vec4u(latest, window.xyz);
}

fn value_at(window: vec4u, place: vec4<bool>, otherwise: u32) -> u32 {
    let found = select(vec4u(0u), window, place);
    return select(otherwise, found.x | found.y | found.z | found.w, any(place));
}

// The slot of the flotsam that a block of liquid drives: the foremost of those that it touches.
fn driven_slot(surges: vec4u) -> vec4<bool> {
    let floats = (surges.xyz & vec3u(IS_FLOTSAM)) != vec3u(0u);
    let has_room = (surges.yzw & vec3u(3u)) == vec3u(GAP);
    return vec4(vec3(floats.x, all(floats.xy), all(floats)) & has_room, false);
}

// The window's states, once the block of `cell` has pushed what it touches.
fn pushed_states(window: Window, cell: Cell, moved: Move, back: vec2f) -> vec4u {
    let presses = role_in(cell.surge) == BODY && pressure_in(cell.pressure) > VOID_PRESSURE;
    let driven = driven_slot(window.surges) & vec4(presses && back.y == 0.0);
    let slot = select(vec4i(0, 1, 2, 3) == vec4i(moved.steps), driven, any(driven));
    let state = value_at(window.states, slot, 0u);
    let gain = select(moved.shove, DRIFTING, any(driven));
    let pushed = with_velocity(state, velocity_of(state) + vec2i(gain * back));
    return select(window.states, vec4u(pushed), slot & vec4(gain > 0.0));
}

// Moves the block of `cell`, takes its tile into the window, and returns the one that leaves.
// Whatever of that one has changed is stored, except its pressure.
fn advance(
    window: ptr<function, Window>,
    line: Line,
    index: i32,
    cell: Cell,
    drive: Drive,
) -> Cell {
    let role = role_in(cell.surge);
    let back = vec2f(-line.along);
    let way = window.way;
    let moved = move_of(line, index, cell, way, velocity_of(window.states.x).y, drive);
    let velocity = vec2i(moved.speeds.x * back + moved.speeds.y * abs(back.yx));
    let has_flowed = role == BODY && moved.steps > 0;
    // Liquid that has run down or up is no longer tired of sliding.
    let block = block_of(cell.tile) & select(0xffffu, 0xfffu, has_flowed && line.along.y != 0);
    let state = select(cell.state, with_velocity(cell.state, velocity), role >= BODY)
        | select(0u, IS_DISTURBED, has_flowed);
    is_surging |= moved.steps > 0 || any(velocity != vec2i(0));

    let place = vec4i(1, 2, 3, 4) == vec4i(moved.steps);
    let blocks = select(window.blocks, vec4u(block), place);
    let states = select(pushed_states(*window, cell, moved, back), vec4u(state), place);
    let surges = select(window.surges, vec4u(cell.surge), place);
    let left_here = value_at(window.blocks, place, block);
    let displaced = value_at(window.states, place, state);
    let as_void = with_velocity(displaced, vec2i(0, max(velocity_of(displaced).y, 1)));

    let tile = make_tile(blocks.w, wall_of(window.tiles.w));
    let leaving = Cell(tile, states.w, window.pressures.w, surges.w);
    let position = line.start + line.along * (index - REACH);
    if tile != window.tiles.w {
        store_tile(position, tile);
    }
    if leaving.state != window.old_states.w {
        store_state(position, leaving.state);
    }
    has_changed |= tile != window.tiles.w;

    let is_gap = role == GAP;
    let is_enclosed = is_void(cell) && (way.is_void || way.gaps == 0);
    let leads = role == BODY || moved.speeds.x > 0.0;
    *window = Window(
        shifted(window.tiles, cell.tile),
        shifted(window.old_states, cell.state),
        shifted(window.pressures, cell.pressure),
        shifted(blocks, left_here),
        shifted(states, select(displaced, as_void, has_flowed)),
        shifted(surges, value_at(window.surges, place, cell.surge)),
        Way(
            select(moved.steps, way.gaps + 1, is_gap),
            // A bubble of gas passes pressure on, but rises at its own pace.
            select(role == BODY, is_enclosed, is_gap) && id_of(left_here) == AIR,
            select(select(FIXED, max(moved.speeds.x, 0.0), leads), way.leading_speed, is_gap),
            role == OBSTACLE || (way.is_backed && !is_gap),
        ),
    );
    return leaving;
}
