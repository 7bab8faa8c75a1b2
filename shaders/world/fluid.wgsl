// One quarter of a tick's fluid motion (world thesis 3.4).
//
// An invocation owns a unit of 4×4 tiles and moves the four in its core, each at most one step.
// Four dispatches, with the units shifted, give every tile a turn. Moves are swaps within a unit,
// so nothing is ever made or lost.

#import "world/block_list.wgsl"
#import "world/flow.wgsl"
#import "world/tiles.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;
var<storage, read> flowing_blocks: BlockList;

const UNIT = 4;
const UNITS_IN_BLOCK = (BLOCK / UNIT) * (BLOCK / UNIT);

var<private> unit: array<Layer, UNIT * UNIT>;

// Any fixed order of the quarters, or of the core, would push fluids to one side.
fn quarter_offset() -> vec2i {
    let bits = tick_salt(3u);
    let turn = params.iteration & 3u;
    let quarter = select(turn, ((turn & 1u) << 1u) | (turn >> 1u), (bits & 4u) != 0u) ^ (bits & 3u);
    return vec2i(i32(quarter & 1u), i32(quarter >> 1u)) * 2;
}

// Returns whether the block at `here` is restless.
fn move_block(here: i32) -> bool {
    let block = unit[here];
    let lean = select(-1, 1, (block & LEANS_RIGHT) != 0u);
    let ahead = select(-UNIT, UNIT, materials[id_of(block)].motion == GAS);
    let room = Room(
        unit[here + ahead],
        unit[here - ahead],
        vec2u(unit[here + lean], unit[here - lean]),
        vec2u(unit[here + ahead + lean], unit[here + ahead - lean]),
        unit[here - ahead + lean],
    );
    let motion = flow(block, room, clock.wind * f32(lean));
    let there = here + motion.step.x * lean + motion.step.y * ahead;
    unit[here] = unit[there];
    unit[there] = motion.block;
    return motion.is_restless;
}

@compute @workgroup_size(64)
fn fluid(@builtin(global_invocation_id) id: vec3u) {
    let entry = id.x / UNITS_IN_BLOCK;
    if entry >= flowing_blocks.count {
        return;
    }
    let in_block = vec2i(vec2u(id.x, id.x / (BLOCK / UNIT)) % (BLOCK / UNIT)) * UNIT;
    let corner = flowing_blocks.origins[entry] + in_block + quarter_offset() - 1;
    seed_random(hash_at(corner, tick_salt(4u + params.iteration / 4u)));

    var before: array<Tile, UNIT * UNIT>;
    for (var index = 0; index < UNIT * UNIT; index++) {
        before[index] = load_tile(corner + vec2i(index % UNIT, index / UNIT));
        unit[index] = block_of(before[index]);
    }
    let mirror = i32(random_bits() & 1u);
    var is_restless = false;
    for (var turn = 0; turn < 4; turn++) {
        is_restless |= move_block((1 + (turn >> 1u)) * UNIT + 1 + ((turn & 1) ^ mirror));
    }
    for (var index = 0; index < UNIT * UNIT; index++) {
        let tile = make_tile(unit[index], wall_of(before[index]));
        change_tile(corner + vec2i(index % UNIT, index / UNIT), before[index], tile);
    }
    if is_restless {
        stir(corner + 1);
    }
}
