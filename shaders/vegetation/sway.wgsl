// Bends each branch as a damped rod on a spring, under gusting wind and gravity (vegetation thesis
// 4.1.2, 4.2.4). A branch follows its parent's pose of the tick before, so all move at once.

#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "vegetation/life.wgsl"
#import "vegetation/live.wgsl"
#import "world/space.wgsl"

struct Params {
    strength: f32,
    damping: f32,
    // The wind dies away over this many tiles outside the view, where nobody sees it.
    view_margin: i32,
}

var<uniform> params: Params;
var<uniform> view: View;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> branches: array<Branch>;
var<storage, read> lives: array<Life>;
var<storage, read> poses: array<Pose>;
var<storage, read_write> poses_next: array<Pose>;

const TICK_SECONDS = 0.01;
// A pose's swing holds shares of this bend, in radians, and of this speed, in radians a second.
const SWING_RANGE = vec2f(1.0, 8.0);
// In a calm, a swing below this is stopped; its rounding would keep it going for ever.
const AT_REST = vec2f(0.005, 0.02);
const SAG = 0.35;

// Gusts travel with the wind, and eddies flutter each part of a crown differently.
fn wind_at(position: vec2i) -> vec2f {
    let travelled = i32(clock.tick) * select(1, -1, clock.wind < 0.0);
    let gust = 0.6
        + 0.45 * smooth_noise(position.x - travelled, 7u, SALT_BROAD_GUSTS)
        + 0.2 * smooth_noise(position.x - 2 * travelled, 6u, SALT_FINE_GUSTS);
    let eddy = smooth_noise(position.x + 2 * position.y + i32(clock.tick), 5u, SALT_EDDIES);
    let outside = max(view.origin - position, position - view.origin - vec2i(view.size));
    let reach = saturate(1.0 - f32(max(outside.x, outside.y)) / f32(max(params.view_margin, 1)));
    return clock.wind * reach * vec2f(gust, 0.35 * eddy);
}

fn swing_on(branch: Branch, swing: vec2f, rest: vec2f, now: vec2f, wind: vec2f) -> vec2f {
    let span = max(length(rest), 0.5);
    let width = max(sizes_of(branch).x, 0.7);
    let stiffness = species[species_of(branch)].stiffness;
    // The bend that a unit force holds it at: more if it is long and thin, up to half a radian.
    let give = 0.022 * span / (stiffness * width * width);
    let compliance = give / (1.0 + 2.0 * give);
    // The square of its natural frequency: the spring's constant over the moment of inertia.
    let inertia = species[species_of(branch)].density * span;
    let frequency_squared = clamp(140.0 * stiffness * width / inertia, 9.0, 200.0);
    // The rest shape already carries its own weight, so gravity acts only on a change of leverage.
    let from_wind = params.strength * (now.x * wind.y - now.y * wind.x);
    let torque = (from_wind - SAG * (now.x - rest.x)) / span;
    let acceleration = frequency_squared * (compliance * torque - swing.x)
        - 2.0 * params.damping * sqrt(frequency_squared) * swing.y;
    let speed = swing.y + acceleration * TICK_SECONDS;
    let swung = vec2f(swing.x + speed * TICK_SECONDS, speed);
    return select(swung, vec2f(0.0), all(wind == vec2f(0.0)) && all(abs(swung) < AT_REST));
}

@compute @workgroup_size(PAGE)
fn sway(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    let pose = poses[live.index];
    let origin = live.chunk * CHUNK;
    let vitals = vitals_of(Life(lives[live.index].vitals, lives[live.index].age, 0u, 0u, 0u));
    if !live.exists || vitals.state >= FALLING || kind_of(branch) == ROOT {
        poses_next[live.index] = pose;
        return;
    }
    let parent_index = parent_of(live.index, branch);
    let parent = poses[parent_index];
    let base = unpack_point(parent.tip);
    let tip = unpack_point(pose.tip);
    let grown = unpack_point(branch.rest) - unpack_point(branches[parent_index].rest);
    let rest = grown * reach_of(vitals);
    var swing = unpack2x16snorm(pose.swing) * SWING_RANGE;
    if kind_of(branch) != CLUMP {
        swing = swing_on(branch, swing, rest, tip - base, wind_at(origin + vec2i(tip)));
    }
    let turn = unpack2x16snorm(parent.turn).x * PI + swing.x;
    poses_next[live.index] = Pose(
        pack_point(base + rotated(rest, turn)),
        pack2x16snorm(vec2f(turn / PI, 0.0)),
        pack2x16snorm(swing / SWING_RANGE),
    );
}
