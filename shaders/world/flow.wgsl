// Where one block of powder, liquid or gas goes next
// (world thesis 4.5.2, with density, speed and rest).

#import "world/tile.wgsl"

// What lies round the block. In each row, `x` is on the side that it leans to and `y` on the other.
struct Room {
    // Straight down, or for a gas straight up.
    ahead: Layer,
    behind: Layer,
    beside: vec2u,
    ahead_diagonals: vec2u,
    behind_diagonal: Layer,
}

struct Motion {
    // `x` is along its lean, and `y` ahead.
    step: vec2i,
    block: Layer,
    // Whether it moved or only chance held it back.
    is_restless: bool,
}

// Each slide on the level tires a fluid by one with this chance. Without it a lone drop would
// skate for ever; with more, wide pools would stop short of level.
const TIRING = 1.0 / 128.0;
// Falling through a liquid is this much slower than through air.
const LIQUID_DRAG = 0.3;

fn speed_of(block: Layer) -> u32 {
    return (block >> SPEED_SHIFT) & TOP_SPEED;
}

fn with_speed(block: Layer, speed: u32) -> Layer {
    return (block & ~(TOP_SPEED << SPEED_SHIFT)) | (speed << SPEED_SHIFT);
}

// The heavier of two blocks does the pushing, so a gas only ever moves into heavier gas or air.
fn can_enter(material: MaterialRow, other: Layer) -> bool {
    let resistance = materials[id_of(other)].resistance;
    let is_heavier_gas = resistance > material.density && resistance <= materials[AIR].resistance;
    return select(resistance < material.density, is_heavier_gas, material.motion == GAS);
}

// A step to one of two sides: along the lean if that is open, else against it, which turns it.
fn sidestep(block: Layer, open: vec2<bool>, ahead: i32) -> Motion {
    let turned = block ^ select(LEANS_RIGHT, 0u, open.x);
    return Motion(vec2i(select(-1, 1, open.x), ahead), turned, true);
}

fn stay(block: Layer, is_restless: bool) -> Motion {
    return Motion(vec2i(0), block, is_restless);
}

// A thrown drop rises, levels out and dips as its speed runs down.
fn fly(block: Layer, sides: vec2<bool>, diagonals: vec2<bool>, can_rise: bool) -> Motion {
    let speed = speed_of(block);
    let is_open = select(select(diagonals.x, sides.x, speed == 2u), can_rise, speed == TOP_SPEED);
    if !is_open || speed == 0u {
        return stay(with_speed(block & ~THROWN, 0u), true);
    } else if random() < 0.4 {
        return stay(block, true);
    }
    return Motion(vec2i(1, 2 - i32(speed)), with_speed(block, speed - u32(random() < 0.35)), true);
}

fn fall(
    block: Layer,
    material: MaterialRow,
    room: Room,
    diagonals: vec2<bool>,
    leans_downwind: f32,
) -> Motion {
    let speed = speed_of(block);
    let drag = select(1.0, LIQUID_DRAG, materials[id_of(room.ahead)].motion == LIQUID);
    if random() >= material.fall * drag * (0.25 + 0.25 * f32(speed)) {
        return stay(block, true);
    }
    var moved = with_speed(block, min(speed + u32(random() < 0.25), TOP_SPEED));
    if material.motion != POWDER {
        moved = with_level(moved, 0u);
    }
    // A grain that runs down the face of a heap bounces off it, which makes room for the next.
    let is_crowded = vec2(id_of(room.beside.y), id_of(room.beside.x)) == vec2(id_of(block));
    if material.motion == POWDER && any(is_crowded & diagonals) && random() < material.fluidity {
        return sidestep(moved, is_crowded & diagonals, 1);
    }
    let keeps_lean = random() < 0.5 + 0.45 * leans_downwind;
    if random() < material.drift && select(diagonals.y, diagonals.x, keeps_lean) {
        return sidestep(moved, vec2(keeps_lean, true), 1);
    }
    return Motion(vec2i(0, 1), moved, true);
}

fn flow(block: Layer, room: Room, leans_downwind: f32) -> Motion {
    let material = materials[id_of(block)];
    let sides = vec2(can_enter(material, room.beside.x), can_enter(material, room.beside.y));
    // A diagonal step passes through the side, so nothing slips through a diagonal wall.
    let diagonals = sides & vec2(
        can_enter(material, room.ahead_diagonals.x),
        can_enter(material, room.ahead_diagonals.y),
    );
    let speed = speed_of(block);
    let rested = with_speed(block, 0u);
    let is_behind_stream = id_of(room.ahead) == id_of(block)
        && speed_of(room.ahead) > 0u
        && (room.ahead & THROWN) == 0u;

    if material.motion == SOLID {
        return stay(block, false);
    } else if material.motion == LIQUID && (block & THROWN) != 0u {
        return fly(block, sides, diagonals, sides.x && can_enter(material, room.behind_diagonal));
    } else if can_enter(material, room.ahead) {
        return fall(block, material, room, diagonals, leans_downwind);
    } else if is_behind_stream && speed > 0u {
        // A stream holds together: it waits for the part in front of it, which is falling too.
        return stay(block, true);
    } else if material.motion == LIQUID && speed == TOP_SPEED && random() < material.splash {
        return stay((block | THROWN) ^ (random_bits() & LEANS_RIGHT), true);
    }

    let slides = random() < material.fluidity;
    if material.motion == POWDER {
        // Grains that grip, picked by their shade, stay on a brink until another lands on them,
        // which makes a steeper slope. Grains with momentum roll on where they land, which makes a
        // flatter one.
        let grips = f32(level_of(block)) < material.grip * SHADES
            && id_of(room.behind) != id_of(block);
        if any(diagonals) && !grips {
            if slides {
                return sidestep(with_speed(block, u32(material.momentum > 0.0)), diagonals, 1);
            }
            return stay(rested, true);
        } else if speed > 0u && sides.x && random() < material.momentum {
            return sidestep(block, sides, 0);
        }
        return stay(rested, false);
    }

    // Whatever has its own kind weighing on it is never too tired to give way.
    let tiredness = select(level_of(block), 0u, id_of(room.behind) == id_of(block));
    if !any(diagonals) && (!any(sides) || tiredness == TOP_LEVEL) {
        return stay(rested, false);
    } else if !slides {
        return stay(rested, true);
    } else if any(diagonals) {
        let leaps = material.motion == LIQUID && random() < material.momentum;
        let moved = select(rested, with_speed(block | THROWN, 2u), leaps);
        return sidestep(with_level(moved, 0u), diagonals, 1);
    }
    return sidestep(with_level(rested, tiredness + u32(random() < TIRING)), sides, 0);
}
