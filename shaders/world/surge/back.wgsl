// The second sweep along a line: down a column, which lets blocks rise, or back along a row. It
// resolves each tile's spring into a pressure, and speeds blocks up towards the lower head.

#import "world/surge/window.wgsl"

struct Params {
    along: vec2i,
    // In tiles and ticks.
    gravity: f32,
    top_speed: f32,
    // How many times harder than gravity a slope of the head pushes. Much of the push is lost where
    // tiles jostle, which true liquid does not do.
    thrust: f32,
    // The share of its speed that flowing water loses in a tick.
    drag: f32,
}

var<uniform> params: Params;
// The marks of the blocks whose rows are to be swept in this tick.
var<storage, read_write> rows_until: array<atomic<u32>>;

// The chance that a surface gives way by a tile, for each tile of pressure beyond its tension. A
// slope of the head that is too slight to give any speed still levels out so.
const WELLING = 0.3;
const LEAST_EXCESS = 0.06;
const LEAST_SLOPE = 0.003;
// Liquid under less pressure than this is in free fall.
const WEIGHTLESS = 0.1;

// `slope` is by how much the head falls from this tile to the one before it.
fn accelerated(cell: Cell, line: Line, slope: f32, is_weightless: bool, tuning: Params) -> State {
    let fluidity = fluidity_in(cell.surge);
    let thickness = 1.0 - fluidity;
    let drag = select(tuning.drag + thickness * thickness * thickness, 0.0, is_weightless);
    let mobility = select(tuning.thrust * fluidity, 1.0, is_weightless);
    let push = tuning.gravity * SPEED_STEPS * slope * mobility;
    let before = vec2f(velocity_of(cell.state));
    let pushed = before * saturate(1.0 - drag) - push * vec2f(line.along);
    // Air holds back what falls freely, but not what is driven.
    let top_speed = tuning.top_speed * SPEED_STEPS * fall_in(cell.surge);
    let least = select(-f32(FASTEST), min(before.y, -top_speed), is_weightless);
    let dither = select(line.dither, unit_float(clock.tick * 0xc13fa9a9u), is_weightless);
    let exact = vec2f(pushed.x, max(pushed.y, least));
    // The same dither decides steps, so rounding up and not outwards would favour one side.
    let after = vec2i(sign(exact) * floor(abs(exact) + dither));
    // Without any speed it would count as at rest, and the fluid quarters would fray it.
    let hangs = is_weightless && after.y == 0 && line.along.y != 0;
    return with_velocity(cell.state, after - vec2i(0, i32(hangs)));
}

// What falls straight down needs its rows swept only now and then, to notice what is beside it.
fn needs_rows(cell: Cell, looks_round: bool) -> bool {
    let falls_straight = role_in(cell.surge) == BODY && velocity_of(cell.state).x == 0;
    let is_open = id_of(cell.tile) == AIR && cell.state == 0u;
    return cell.pressure != 0u || !(is_open || (falls_straight && !looks_round));
}

@compute @workgroup_size(BLOCK)
fn sweep_back(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let tuning = params;
    let line = line_of(group.x, lane, tuning.along, true);
    let is_column = line.along.y != 0;
    // How much higher the tile before is.
    let rise = f32(is_column);
    let tension = select(SIDE_TENSION, TOP_TENSION, is_column);
    let looks_round = clock.tick % 4u == 0u;
    var window = empty_window();
    // Of the tile before: its pressure, and whether it is open or part of a body.
    var before = 0.0;
    var is_open = false;
    var is_linked = false;
    var index = 0;
    loop {
        var has_row_work = false;
        loop {
            var cell = load_cell(line, index);
            let role = role_in(cell.surge);
            let spring = spring_in(cell.pressure);
            let has_spring = (cell.pressure & STIFFNESS_MASK) != 0u;
            let is_body = role == BODY || (role == GAP && !is_open && has_spring);
            let excess = spring.pressure - rise - tension;
            let surface = clamp(spring.pressure - rise, 0.0, tension);
            let pull = select(before, surface, is_open) + rise;
            let share = f32(is_open | is_linked) / (1.0 + spring.stiffness);
            let solved = mix(spring.pressure, pull, share);
            let pressure = select(0.0, solved, is_body && abs(solved) > WEIGHTLESS);
            let is_weightless = pressure == 0.0;

            let fall = select(0.0, pressure - pull, is_open | is_linked);
            let slope = select(select(0.0, fall, abs(fall) > LEAST_SLOPE), -rise, is_weightless);
            let wells = role == BODY && is_column && is_open && excess > LEAST_EXCESS;
            let chance = WELLING * min(excess, 1.0) * fluidity_in(cell.surge);
            is_surging |= wells || (is_body && abs(pressure - spring.pressure) > SETTLED);

            let word = pressure_word(pressure);
            if word != cell.pressure && index < line.length {
                store_pressure(line.start + line.along * index, word);
            }
            let age = vec2i(0, select(0, max(velocity_of(cell.state).y, 0) + 1, is_body));
            let moves = role == BODY || is_in_flight(role, cell.state);
            let sped = accelerated(cell, line, slope, is_weightless, tuning);
            let loaded = cell.state;
            cell.state = select(cell.state, with_velocity(cell.state, age), role == GAP);
            cell.state = select(cell.state, sped, moves);
            cell.pressure = word;
            let drive = Drive(fall, i32(wells && line.dither < chance));
            let left = advance(&window, line, index, cell, drive);
            window.old_states.x = loaded;
            has_row_work |= index >= REACH && needs_rows(left, looks_round);

            before = pressure;
            is_linked = is_body;
            is_open = role == GAP && !is_body;
            continuing {
                index++;
                break if ends_block(index);
            }
        }
        if is_column && has_row_work {
            atomicStore(&rows_until[block_index(last_to_leave(line, index))], clock.tick + 1u);
        }
        finish_block(last_to_leave(line, index));
        continuing {
            break if index >= line.length;
        }
    }
}
