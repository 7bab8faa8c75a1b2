// A line of tiles that one invocation owns and sweeps, and the marks that it sets on its way.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/surge/pressure.wgsl"
#import "world/tiles.wgsl"

var<storage, read> strips: BlockList;

// The most tiles that a block moves in a sweep. A tile is stored this long after it is loaded.
const REACH = 4;
// The gap that moving liquid leaves is a void until it meets open air, and so is a bubble under
// more pressure than this. A void is a part of the body, which the liquid behind closes at once.
// So it travels upstream, and comes out at the highest surface.
const VOID_PRESSURE = 1.75;
// A void that has found no way out by then, in return sweeps, is a pocket of air.
const VOID_LIFE = 60;

struct Line {
    start: vec2i,
    along: vec2i,
    length: i32,
    // A block that is due to move part of a tile moves a whole one if that part passes this.
    dither: f32,
    bits: u32,
}

struct Cell {
    tile: Tile,
    state: State,
    pressure: u32,
    // The block's word `surge`.
    surge: u32,
}

// Since the marks were last set.
var<private> is_surging: bool;
var<private> has_changed: bool;

// A row is swept from a side that is drawn in each tick, or liquids would lean to the other.
fn line_of(strip: u32, lane: u32, axis: vec2i, returns: bool) -> Line {
    let first = strips.origins[2u * strip] + axis.yx * i32(lane);
    let length = dot(strips.origins[2u * strip + 1u] - first, axis);
    let draw = hash_at(first * axis.yx, tick_salt(SALT_SWEEPS));
    let is_reversed = returns != (axis.x == 1 && (draw & 1u) == 1u);
    let bits = hash(draw + u32(returns));
    // A falling body stays whole because all its columns round alike.
    let falls = axis.y == 1 && !returns;
    return Line(
        first + axis * select(0, length - 1, is_reversed),
        select(axis, -axis, is_reversed),
        length,
        unit_float(select(bits, clock.tick * 0x9e3779b9u, falls)),
        bits,
    );
}

// Past its end, a line is solid.
fn load_cell(line: Line, index: i32) -> Cell {
    let position = line.start + line.along * index;
    let tile = load_tile(position);
    let surge = select(OBSTACLE, materials[id_of(tile)].surge, index < line.length);
    return Cell(tile, load_state(position), load_pressure(position), surge);
}

fn share_in(surge: u32, byte: u32) -> f32 {
    return f32(i32((surge >> (8u * byte)) & 0xffu)) * (1.0 / 255.0);
}

fn fall_in(surge: u32) -> f32 {
    return share_in(surge, 1u);
}

fn fluidity_in(surge: u32) -> f32 {
    return share_in(surge, 2u);
}

fn splash_in(surge: u32) -> f32 {
    return share_in(surge, 3u);
}

fn is_void(cell: Cell) -> bool {
    let age = velocity_of(cell.state).y;
    return (age > 0 || abs(pressure_in(cell.pressure)) > VOID_PRESSURE) && age < VOID_LIFE;
}

// Whether the tile that has just left the window was the last of a block.
fn ends_block(index: i32) -> bool {
    return index > BLOCK && (index & (BLOCK - 1)) == REACH;
}

// Where that tile is.
fn last_to_leave(line: Line, index: i32) -> vec2i {
    return line.start + line.along * (index - REACH - 1);
}

// Sets the marks of its block.
fn finish_block(position: vec2i) {
    if is_surging {
        rouse(position);
    }
    if has_changed {
        mark_changed(position);
    }
    is_surging = false;
    has_changed = false;
}
