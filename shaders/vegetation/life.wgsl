// How far a branch has grown, how healthy it is, and whether it is falling.

#import "vegetation/branch.wgsl"

// A branch is as healthy as its parent, or less. A root that has been dead for a while is gone.
// `DEAD` comes from the host, which counts the living.
const ALIVE = 0u;
const DYING = 1u;
// A piece that has broken off falls, and is stopped. Its thick wood has then landed for one tick,
// in which it turns to blocks. Its twigs and leaves lie for a while, and then have snapped for one
// tick, as does what hits something on the way down.
const FALLING = 3u;
const STOPPED = 4u;
const LANDED = 5u;
const LYING = 6u;
const SNAPPED = 7u;

// What others have told a branch: that its piece has hit something, that its trunk is ruined, or
// that it gives way. Above these is how far out the piece has hit, or the load that it carries.
const HAS_HIT = 1u;
const IS_RUINED = 2u;
const GIVES_WAY = 4u;
const AMOUNT_SHIFT = 8u;

// A life's `pivot` and `spin` are named for a piece that falls. On its plant a record keeps:
//
//            in `pivot`                                      in `spin`
//   a root   its thirst, and `IS_WATERED`                    nothing
//   a rod    its load, and from bit 16 its fatigue           as a stump, 1 + the share it has lost
//   a clump  the snow on it                                  the ticks that its leaves have spread
const FULL_THIRST = 0xffffu;
const IS_WATERED = 1u << 16u;
const FULL_SNOW = 0xffffu;
// Shares of a stump, and degrees of thirst and of snow, are counted in these steps.
const STUMP_STEPS = 32u;
const THIRST_STEPS = 16u;
const SNOW_STEPS = 8u;
// The ticks for which a fallen crown lies.
const LIES_FOR = 900u;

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
    // Counts the changes that its outline does not show, so that it is drawn anew.
    healings: u32,
    // How large the whole plant has grown.
    growth: u32,
    // Ticks in this state. For a branch on its plant: twice the root's degree of thirst, and one
    // more if it has stopped growing.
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

// Where a tip is at rest, in a plant that has grown this far.
fn resting_tip(root: Branch, branch: Branch, vitals: Vitals) -> u32 {
    let tip = mix(unpack_point(root.rest), unpack_point(branch.rest), stature_of(vitals));
    return select(pack_point(tip), branch.rest, vitals.growth == FULL_GROWTH);
}

// From 0 to 1, for a branch on its plant.
fn thirst_of(vitals: Vitals) -> f32 {
    return f32(vitals.timer >> 1u) / f32(THIRST_STEPS - 1u);
}

fn snow_steps(clump: Life) -> u32 {
    return clump.pivot * SNOW_STEPS / (FULL_SNOW + 1u);
}

// A life's vitals, changed so that its branch is drawn anew.
fn touched(vitals: u32) -> u32 {
    return (vitals + (1u << 28u)) & 0x3fffffffu;
}

fn rotated(vector: vec2f, angle: f32) -> vec2f {
    return cos(angle) * vector + sin(angle) * vec2f(-vector.y, vector.x);
}

// A falling piece's angle, and the change of that in a tick.
fn spin_of(life: Life) -> vec2f {
    return unpack2x16snorm(life.spin) * vec2f(PI, MAX_SPIN);
}

// The timer of the branch that broke also holds the share of its stump that has gone with it.
const BUTT_SHIFT = 10u;

fn butt_of(body: Vitals) -> f32 {
    return f32(body.timer >> BUTT_SHIFT) / f32(STUMP_STEPS);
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
