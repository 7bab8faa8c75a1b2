// How far a branch has grown, how healthy it is, and whether it is falling.

#import "vegetation/branch.wgsl"

// A branch is as healthy as its parent, or less. A root that has been dead for a while is gone.
// `DEAD` comes from the host, which counts the living.
const ALIVE = 0u;
const DYING = 1u;
// A piece that has broken off falls, is stopped, and then has landed for one tick, in which it
// turns to logs.
const FALLING = 3u;
const STOPPED = 4u;
const LANDED = 5u;

// What others have told a branch: that its piece has hit something, or that its trunk is ruined.
const HAS_HIT = 1u;
const IS_RUINED = 2u;

const FULL_EXTENT = 255u;
const FULL_GROWTH = 65535u;
const GONE_AFTER = 1200u;
const MAX_SPIN = 0.05;

struct Vitals {
    state: u32,
    // How much of this one branch there is. For a root: how well the plant grows here.
    extent: u32,
    // While it falls: how far back the branch that broke is. For a root: whether it has had ground.
    body: u32,
    // Counts the times that its scars have healed, so that it is drawn anew.
    healings: u32,
    // How large the whole plant has grown.
    growth: u32,
    // Ticks in this state. For a branch on its plant: whether the root has stopped growing.
    timer: u32,
}

fn vitals_of(life: Life) -> Vitals {
    return Vitals(
        life.vitals & STATE_MASK,
        (life.vitals >> 4u) & 255u,
        (life.vitals >> 12u) & 0xffffu,
        life.vitals >> 28u,
        life.age & 0xffffu,
        life.age >> 16u,
    );
}

fn pack_life(vitals: Vitals, pivot: u32, spin: u32) -> Life {
    let packed = vitals.state
        | (vitals.extent << 4u)
        | (vitals.body << 12u)
        | (vitals.healings << 28u);
    return Life(packed, vitals.growth | (min(vitals.timer, 0xffffu) << 16u), pivot, spin, 0u);
}

// The share of its grown size that the plant has.
fn stature_of(vitals: Vitals) -> f32 {
    return mix(0.12, 1.0, f32(vitals.growth) / f32(FULL_GROWTH));
}

fn reach_of(vitals: Vitals) -> f32 {
    return stature_of(vitals) * f32(vitals.extent) / f32(FULL_EXTENT);
}

fn rotated(vector: vec2f, angle: f32) -> vec2f {
    return cos(angle) * vector + sin(angle) * vec2f(-vector.y, vector.x);
}

// A falling piece's angle, and the change of that in a tick.
fn spin_of(life: Life) -> vec2f {
    return unpack2x16snorm(life.spin) * vec2f(PI, MAX_SPIN);
}

// A root's `shape` is the number of records in its plant.
fn plant_length(root: Branch) -> u32 {
    return max(root.shape, 1u);
}

fn is_gone(root_life: Life) -> bool {
    return vitals_of(root_life).state == DEAD && vitals_of(root_life).timer > GONE_AFTER;
}

fn root_tile(root: Branch, chunk: vec2i) -> vec2i {
    return chunk * CHUNK + vec2i(floor(unpack_point(root.rest) + 0.1));
}
