// A piece that has broken off. The branch that broke is its body, and carries its whole motion:
// it creaks, tips over the edge of its stump, tears free, and settles where it has hit.

#import "vegetation/grow/shared.wgsl"

// A body's timer tells its phase. It creaks until the news has reached its twigs, stays at that
// value while it hinges, counts on as it drops, and starts anew from `SETTLING`.
const CREAKING = 12u;
const SETTLING = 640u;
const SETTLED = SETTLING + 60u;
const PHASE_BITS = (1u << BUTT_SHIFT) - 1u;

// In tiles and ticks.
const GRAVITY = 0.018;
const TOP_DROP = 0.9;
const SETTLING_DROP = 0.35;
// About how many times as long as it is thick a trunk is.
const SLENDERNESS = 13.0;
// The lean at which the hinge tears, and from which a piece that has hit slides off its stump.
const TEARS_AT = 1.45;
const SLIDES_FROM = 0.9;
const MOST_LEAN = 2.4;
// Wood from this width on lands as a solid.
const TIMBER = 1.5;

fn height_above_ground(point: vec2f, chunk: vec2i) -> f32 {
    let tile = chunk * CHUNK + vec2i(floor(point));
    var depth = 0;
    while depth < 10 && !stops_a_fall(tile_at(tile - vec2i(0, depth + 1))) {
        depth++;
    }
    return f32(depth) + fract(point.y);
}

// The middle of the stump's top, which lies `butt` of the way down the rod `stump`.
fn top_of_stump(stump: u32, butt: f32) -> vec2f {
    let base = poses[parent_of(stump, branches[stump])].tip;
    return mix(unpack_point(poses[stump].tip), unpack_point(base), butt);
}

// `butt` is the part of its parent that goes with it, in `STUMP_STEPS`.
fn break_off(index: u32, branch: Branch, vitals: Vitals, butt: u32) -> Life {
    let falling = Vitals(FALLING, vitals.extent, 0u, vitals.healings, vitals.growth,
        butt << BUTT_SHIFT);
    let base = top_of_stump(parent_of(index, branch), butt_of(falling));
    let rod = unpack_point(poses[index].tip) - base;
    // It tips the way that it leans, or else with the wind.
    let lean = rod.x / max(length(rod), 0.1) + 0.4 * clock.wind + 0.1 * (random() - 0.5);
    let spin = vec2f(unpack2x16snorm(poses[index].turn).x, select(0.02, -0.02, lean > 0.0));
    return pack_life(falling, pack_point(base), pack2x16snorm(spin));
}

// A rod that turns about its end gains 3g sin θ / 2l in a tick. Its own lean starts it.
fn spun_on(spin: vec2f, width: f32) -> vec2f {
    let length = SLENDERNESS * max(width, TWIG);
    let gain = 1.5 * GRAVITY / length * (0.08 + sin(min(abs(spin.x), 0.5 * PI)));
    // No tip moves more than two tiles in a tick, which is what the search for hits covers.
    let speed = min(abs(spin.y) + gain, min(2.0 / length, 0.025));
    return vec2f(clamp(spin.x + spin.y, -MOST_LEAN, MOST_LEAN), sign(spin.y) * speed);
}

fn as_body(index: u32, branch: Branch, life: Life, chunk: vec2i) -> Life {
    var vitals = vitals_of(life);
    var pivot = unpack_point(life.pivot);
    var spin = spin_of(life);
    var phase = vitals.timer & PHASE_BITS;
    let radius = 0.5 * sizes_of(branch).x * stature_of(vitals);
    // The butt rests on its side as it turns, so that no wood shows under the ground.
    let clearance = radius * sin(min(abs(spin.x), 0.5 * PI));
    let room = height_above_ground(pivot, chunk) - clearance;
    let has_hit = (life.news & HAS_HIT) != 0u;
    let lever = f32(life.news >> AMOUNT_SHIFT);
    var stops = phase == SETTLING - 1u || phase == SETTLED;

    if phase >= SETTLING {
        // It turns back about where it has hit, until its butt or a nearer limb is down.
        stops |= room < SETTLING_DROP || (has_hit && lever * abs(spin.y) < 0.7 * SETTLING_DROP);
        pivot.y -= SETTLING_DROP * f32(!stops);
        spin.x += spin.y * f32(!stops);
        phase++;
    } else if has_hit {
        stops |= abs(spin.x) < SLIDES_FROM || room < 1.0 || is_twig(branch, vitals);
        spin.y = -sign(spin.x) * min(SETTLING_DROP / max(lever, 1.0), MAX_SPIN);
        phase = SETTLING;
    } else if phase < CREAKING {
        phase++;
    } else {
        spin = spun_on(spin, 2.0 * radius);
        let stump = parent_of(index, branch);
        let holder = vitals_of(lives[stump]);
        let is_there = holder.extent > 0u || kind_of(branches[stump]) == ROOT;
        let is_held = is_there && holder.state < DEAD;
        if phase == CREAKING && is_held && abs(spin.x) < TEARS_AT && !is_twig(branch, vitals) {
            let edge = vec2f(-sign(spin.y) * radius, 0.0);
            pivot = top_of_stump(stump, butt_of(vitals)) + edge - rotated(edge, spin.x);
        } else {
            phase++;
            pivot.y -= clamp(room, -0.25, min(GRAVITY * f32(phase - CREAKING), TOP_DROP));
        }
    }
    vitals.timer = (vitals.timer & ~PHASE_BITS) | phase;
    vitals.state = select(FALLING, STOPPED, stops);
    return pack_life(vitals, pack_point(pivot), pack2x16snorm(spin / vec2f(PI, MAX_SPIN)));
}

// A part of a piece that stays where it is. It keeps its own base, since its parent soon goes.
fn left_behind(index: u32, branch: Branch, life: Life, state: u32) -> Life {
    let vitals = vitals_of(life);
    let base = select(poses[parent_of(index, branch)].tip, life.pivot, vitals.body == 0u);
    // A crown wilts in the first half of its time on the ground, and a thirsty one has begun.
    let lain = u32(thirst_of(vitals) * f32(LIES_FOR / 2u)) * u32(vitals.body > 0u);
    let left = Vitals(state, vitals.extent, 0u, vitals.healings, vitals.growth, lain);
    return pack_life(left, base, life.spin);
}

// Wood that fire has eaten into would land as crumbs of timber, which drop only one at a time.
fn is_charred(index: u32) -> bool {
    var marks = 0u;
    for (var word = 0; word < 8; word++) {
        marks |= scars[index][word];
    }
    return (marks & (EACH_PATCH << BURNT)) != 0u;
}

// Any part of a piece but its body in motion. `life` may be from before it had the news.
fn as_part(index: u32, branch: Branch, life: Life, parent: Vitals) -> Life {
    var vitals = vitals_of(life);
    let is_new = vitals.state < FALLING;
    vitals.body = select(vitals.body, parent.body + index - parent_of(index, branch), is_new);
    let body_state = vitals_of(lives[index - vitals.body]).state;
    let is_late = is_new && parent.state != FALLING;
    let has_lain = vitals.state == LYING && vitals.timer > LIES_FOR;
    let is_spent = vitals.state == LANDED
        || vitals.state == SNAPPED
        || (has_lain && kind_of(branch) == CLUMP);
    if is_spent || body_state < FALLING || is_late {
        return pack_life(Vitals(DYING, 0u, 0u, 0u, vitals.growth, 0u), 0u, 0u);
    } else if vitals.state == LYING {
        vitals.timer += steps(1.0);
        vitals.state = select(LYING, SNAPPED, has_lain);
    } else if vitals.body > 0u && ((life.news & HAS_HIT) != 0u || parent.state == SNAPPED) {
        return left_behind(index, branch, life, SNAPPED);
    } else if body_state >= STOPPED {
        let is_timber = is_wood(branch) && sizes_of(branch).x * reach_of(vitals) >= TIMBER;
        let state = select(LYING, LANDED, is_timber && !is_charred(index));
        return left_behind(index, branch, life, state);
    } else {
        vitals.state = FALLING;
    }
    return pack_life(vitals, life.pivot, life.spin);
}
