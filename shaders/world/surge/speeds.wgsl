// How far a block moves in a sweep, and what becomes of its speed. A sweep moves blocks back the
// way that it came, so the front of a body goes first and the rest can follow.

#import "world/surge/line.wgsl"

// Speeds are in steps. Liquid that is faster than this follows its speed and not its head, or it
// would never slosh.
const UNDER_WAY = 2.0;
// A collision that takes more speed than this turns a share of the energy aside.
const IMPACT = 6.0;
const DEFLECTION = 0.6;
// What is drawn up or down into a void takes on this share of the speed of the block ahead.
const TOWING = 0.97;
// What stands against a wall keeps this share of its speed towards it.
const STALLING = 0.95;
// Of its speed along the ground, a grain that lands keeps this share.
const SKIDDING = 0.4;
// Of its speed towards a wall, it comes back with this share.
const BOUNCING = 0.7;
// A void gets until this age to rise before it is drawn along a row, unless the head is as steep as
// it is at a hole.
const ROAMING_AGE = 3;
const STEEP = 1.0;
const FIXED = -1.0;

// What lies ahead of a block, on the stretch that has been swept.
struct Way {
    gaps: i32,
    is_void: bool,
    // Of the block beyond the gaps: its speed in the same direction, or `FIXED`.
    leading_speed: f32,
    // Whether there has been no gap since the last obstacle.
    is_backed: bool,
}

struct Drive {
    // By how much the block's head is higher than that of the tile before.
    slope: f32,
    least_steps: i32,
}

struct Move {
    steps: i32,
    // `x` is the speed in the direction of travel, and `y` across it.
    speeds: vec2f,
    // What it passes on to the block that it has run into. No momentum is lost in that, not even to
    // rounding, or liquid would flow like syrup.
    shove: f32,
}

fn after_collision(line: Line, index: i32, surge: u32, speeds: vec2f, leading: f32) -> vec2f {
    let is_fixed = leading == FIXED;
    let kept = select(floor(0.5 * (leading + speeds.x)), 0.0, is_fixed);
    let lost = speeds.x - kept;
    let luck = (line.bits + u32(index)) * 0x9e3779b9u;
    // What hits a wall runs up it. What hits a floor goes on to the side that it was heading for.
    let side = select(sign(speeds.y), f32(i32(luck >> 30u) & 2) - 1.0, speeds.y == 0.0);
    let turned = DEFLECTION * fluidity_in(surge) * lost * lost * select(2.0, 1.0, is_fixed);
    let across = select(side, 1.0, line.along.y == 0) * sqrt(speeds.y * speeds.y + turned);
    let is_deflected = lost > IMPACT && (line.along.y != 0 || is_fixed);
    let splashes = is_deflected && leading <= 0.0 && unit_float(luck << 4u) < splash_in(surge);
    let rebound = -speeds.x * (0.3 + 0.3 * splash_in(surge));
    let of_liquid = vec2f(select(kept, rebound, splashes), select(speeds.y, across, is_deflected));
    let bounces = is_deflected && line.along.y == 0;
    let grip = select(1.0, SKIDDING, kept == 0.0 && line.along.y == 1);
    let of_grain = vec2f(select(kept, -BOUNCING * speeds.x, bounces), speeds.y * grip);
    return trunc(select(of_grain, of_liquid, role_in(surge) == BODY));
}

// `void_age` is that of the gap just ahead.
fn move_of(line: Line, index: i32, cell: Cell, way: Way, void_age: i32, drive: Drive) -> Move {
    let role = role_in(cell.surge);
    let back = vec2f(-line.along);
    let velocity = vec2f(velocity_of(cell.state)) * f32(role >= BODY);
    let speeds = vec2f(dot(velocity, back), dot(velocity, abs(back.yx)));

    let may_roam = line.along.y != 0 || void_age >= ROAMING_AGE || drive.slope > STEEP;
    let is_heading_in = select(drive.slope > 0.0, speeds.x > 0.0, abs(speeds.x) > UNDER_WAY);
    let is_runny = line.dither < 2.0 * fluidity_in(cell.surge);
    let is_drawn_in = role == BODY && way.is_void && may_roam && is_heading_in && is_runny;
    // A hop needs some speed, or ripples would keep each other going for ever.
    let speed = select(speeds.x, 0.0, back.y > 0.0 && speeds.x <= UNDER_WAY);
    let own_steps = max(i32(speed * (1.0 / SPEED_STEPS) + line.dither), drive.least_steps);
    let steps = min(select(own_steps, REACH, is_drawn_in), min(way.gaps, REACH));

    let towed = max(speeds.x, floor(way.leading_speed * TOWING) * abs(back.y));
    let free = vec2f(select(speeds.x, towed, is_drawn_in), speeds.y);
    let collides = steps == way.gaps && speeds.x > max(way.leading_speed, 0.0);
    let hit = after_collision(line, index, cell.surge, speeds, way.leading_speed);
    var after = select(free, hit, collides);
    let stalled = floor(after.x * STALLING + line.dither);
    after.x = select(after.x, stalled, way.is_backed && after.x > 0.0);
    let shoves = collides && way.leading_speed != FIXED;
    return Move(steps, after, select(0.0, ceil(0.5 * (speeds.x - way.leading_speed)), shoves));
}
