// A pump lifts the liquid beneath it to the first gap above it. All the gaps are found before any
// liquid moves, and a lift ends at the next pump up, so no two lifts touch one tile.
//
// Where the pipe bends before there is a gap, the pump presses instead. The liquid then gives way
// at the pipe's end, and the void that it leaves comes back to the pump to be filled.

#import "world/block_list.wgsl"
#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/surge/pressure.wgsl"
#import "world/tiles.wgsl"

var<storage, read> lifts: BlockList;
// For each lift: how far up its gap is, or else minus how far up the liquid above the pump begins.
var<storage, read_write> outlets: array<i32>;

// In tiles, the pump's own included.
const HIGHEST_LIFT = 128;
// A press is spread along the pipe at once, so it overshoots by this factor.
const PRESSING = 6.0;

fn is_listed(lift: u32) -> bool {
    return 2u * lift + 1u < min(lifts.count, arrayLength(&lifts.origins));
}

@compute @workgroup_size(64)
fn aim(@builtin(global_invocation_id) id: vec3u) {
    if !is_listed(id.x) {
        return;
    }
    let intake = lifts.origins[2u * id.x];
    var height = 1;
    while height < HIGHEST_LIFT && has_trait(load_tile(intake + vec2i(0, height)), PUMPS) {
        height++;
    }
    let pump_top = height;
    while height < HIGHEST_LIFT && role_of(load_tile(intake + vec2i(0, height))) == BODY {
        height++;
    }
    let outlet = intake + vec2i(0, height);
    let pressed = select(0, -pump_top, height > pump_top);
    outlets[id.x] = select(pressed, height, role_of(load_tile(outlet)) == GAP && is_loaded(outlet));
}

@compute @workgroup_size(64)
fn lift(@builtin(global_invocation_id) id: vec3u) {
    if !is_listed(id.x) || outlets[id.x] == 0 {
        return;
    }
    let intake = lifts.origins[2u * id.x];
    let outlet = intake + vec2i(0, abs(outlets[id.x]));
    rouse(outlet);
    if outlets[id.x] < 0 {
        let pressure = pressure_in(load_pressure(outlet));
        let shortfall = max(f32(HIGHEST_LIFT) - pressure, 0.0);
        store_pressure(outlet, pressure_word(pressure + PRESSING * shortfall));
        return;
    }
    let before = vec2u(load_tile(intake), load_tile(outlet));
    let carried = vec2u(load_state(intake), load_state(outlet));
    change_tile(intake, before.x, make_tile(block_of(before.y), wall_of(before.x)));
    change_tile(outlet, before.y, make_tile(block_of(before.x), wall_of(before.y)));
    store_state(intake, carried.y);
    store_state(outlet, carried.x);
    rouse(intake);
}
