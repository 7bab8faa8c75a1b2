// The first sweep along a line: up a column, which lets blocks fall, or along a row. It gathers
// each tile's spring from the tiles that it has passed.

#import "world/surge/window.wgsl"

struct Params {
    along: vec2i,
}

var<uniform> params: Params;

// Liquid that runs against a wall piles up there: each step of its speed gives this pressure, and
// less with each tile from the wall.
const RAM = 2.5;
const RAM_FALLOFF = 0.94;
// At the bend of a deep pipe it would drive the flow that causes it, and the pipe would hammer.
const RAM_DEPTH = 40.0;
// In a body at rest the head is level, and a void must rise all the same.
const BUOYANCY = 0.02;

// Liquid that flies among air and its own kind can do nothing else, so the other automata sleep.
fn is_alone(cell: Cell, previous: Cell) -> bool {
    let is_alike = id_of(cell.tile) == id_of(previous.tile)
        && heat_of(cell.state) == heat_of(previous.state);
    let flies = role_in(cell.surge) == BODY && (cell.surge & IS_INERT) != 0u
        && is_in_flight(BODY, cell.state) && id_of(wall_of(cell.tile)) == AIR;
    return id_of(cell.tile) == AIR || (flies && (is_alike || id_of(previous.tile) == AIR));
}

@compute @workgroup_size(BLOCK)
fn sweep_out(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let line = line_of(group.x, lane, params.along, false);
    let rise = f32(line.along.y);
    var window = empty_window();
    var entered = 0.0;
    // The pull of the tiles that have left on the next to leave, and whether the last was open.
    var behind = Spring();
    var is_open = false;
    var nearness = 0.0;
    var previous = Cell();
    var index = 0;
    loop {
        var has_company = false;
        loop {
            let cell = load_cell(line, index);
            let pressure = pressure_in(cell.pressure);
            let slope = pressure + rise * (1.0 + BUOYANCY) - entered;
            let left = advance(&window, line, index, cell, Drive(slope, 0));
            entered = pressure;

            let role = role_in(left.surge);
            let onrush = max(f32(-velocity_of(left.state).x * line.along.x) - 1.0, 0.0);
            let shallowness = saturate(1.0 - abs(pressure_in(left.pressure)) / RAM_DEPTH);
            let ram = RAM * onrush * nearness * shallowness * f32(role == BODY);
            let own = pressure_in(left.pressure) + ram;
            nearness = select(nearness * RAM_FALLOFF * f32(role == BODY), 1.0, role == OBSTACLE);
            let is_body = role == BODY || (role == GAP && !is_open && is_void(left));
            let surface = clamp(own, 0.0, SIDE_TENSION * (1.0 - rise));
            let pull = select(behind.pressure, surface, is_open) - rise;
            let link = select(behind.stiffness, 1.0, is_open);
            let stiffness = link + OWN_STIFFNESS;
            let spring = Spring(own + (pull - own) * (link / stiffness), stiffness);
            let word = select(0u, spring_word(spring), is_body);
            if word != left.pressure {
                store_pressure(line.start + line.along * (index - REACH), word);
            }
            is_surging |= is_body && (abs(spring.pressure - own) > SETTLED || role == GAP);
            has_company |= index >= REACH && !is_alone(left, previous);
            behind = Spring(spring.pressure, select(0.0, stiffness / (1.0 + stiffness), is_body));
            is_open = role == GAP && !is_body;
            previous = left;
            continuing {
                index++;
                break if ends_block(index);
            }
        }
        if has_company {
            stir(last_to_leave(line, index));
        }
        finish_block(last_to_leave(line, index));
        continuing {
            break if index >= line.length;
        }
    }
}
