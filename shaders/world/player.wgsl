// Moves the player's box through the tiles, one tile at a time, so that it never tunnels.

#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<uniform> steering: Steering;
var<storage, read_write> player: Body;

// In tiles and ticks.
const GRAVITY = 0.018;
const WALK_SPEED = 0.55;
const JUMP_SPEED = 0.92;
const SWIM_SPEED = 0.36;
const MAX_FALL_SPEED = 3.0;
const MAX_STEP = 4;

fn block_at(position: vec2i) -> Layer {
    return block_of(textureLoad(tiles, texel_of(position)).x);
}

fn fits(corner: vec2i) -> bool {
    var is_free = all(abs(corner) <= vec2i(EDGE));
    for (var index = 0; is_free && index < PLAYER_WIDTH * PLAYER_HEIGHT; index++) {
        let position = corner + vec2i(index % PLAYER_WIDTH, index / PLAYER_WIDTH);
        // Litter is walked through, and so is rubble in the air.
        let block = block_at(position);
        let yields = !is_firm(block) || has_tag(block, TAG_LITTER) || is_flying(block);
        is_free = is_loaded(position) && yields;
    }
    return is_free;
}

fn steer(body: Body, is_grounded: bool) -> vec2f {
    let middle = body.tile + vec2i(PLAYER_WIDTH / 2, PLAYER_HEIGHT / 3);
    if materials[id_of(block_at(middle))].motion == LIQUID {
        let rise = f32(steering.jumps) * 1.6 - f32(steering.dives) - 0.2;
        let wanted = vec2f(steering.walk, rise) * SWIM_SPEED;
        return mix(body.velocity, wanted, 0.1);
    }
    let along = mix(body.velocity.x, steering.walk * WALK_SPEED, select(0.07, 0.2, is_grounded));
    let falling = max(body.velocity.y - GRAVITY, -MAX_FALL_SPEED);
    return vec2f(along, select(falling, JUMP_SPEED, is_grounded && steering.jumps == 1u));
}

// Moves along one axis. A blocked sideways step may climb up to `climb` tiles.
fn travel(body: ptr<function, Body>, axis: vec2i, climb: i32) {
    let on_axis = vec2f(axis);
    body.fraction += body.velocity * on_axis;
    let steps = i32(floor(dot(body.fraction, on_axis)));
    body.fraction -= f32(steps) * on_axis;
    for (var taken = 0; taken < abs(steps); taken++) {
        let ahead = body.tile + axis * sign(steps);
        var rise = 0;
        while rise <= climb && !fits(ahead + vec2i(0, rise)) {
            // Climbing needs headroom on the way up, too.
            rise = select(climb + 1, rise + 1, fits(body.tile + vec2i(0, rise + 1)));
        }
        if rise > climb {
            body.velocity *= 1.0 - on_axis;
            let against_obstacle = select(0.0, 0.99, steps > 0);
            body.fraction = body.fraction * (1.0 - on_axis) + on_axis * against_obstacle;
            return;
        }
        body.tile = ahead + vec2i(0, rise);
    }
}

@compute @workgroup_size(1)
fn move_player() {
    var body = player;
    if steering.is_placed == 1u {
        body = steering.placement;
    } else if !is_continuous(body.tile, body.tile + vec2i(PLAYER_WIDTH, PLAYER_HEIGHT)) {
        // The world round the player has not arrived yet.
    } else if !fits(body.tile) {
        body = Body(body.tile + vec2i(0, 1), vec2f(0.0), vec2f(0.0), body.facing, body.stride);
    } else {
        let is_grounded = !fits(body.tile - vec2i(0, 1));
        body.velocity = steer(body, is_grounded);
        travel(&body, vec2i(1, 0), select(1, MAX_STEP, is_grounded));
        travel(&body, vec2i(0, 1), 0);
        body.facing = select(body.facing, sign(steering.walk), steering.walk != 0.0);
        let stride = (body.stride + abs(body.velocity.x)) % 1024.0;
        body.stride = select(0.0, stride, steering.walk != 0.0);
    }
    player = body;
}
