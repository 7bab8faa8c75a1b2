// Moves each falling piece as one body, and tells it when it has hit something. It also tells a
// root when its trunk is ruined.

#import "vegetation/live.wgsl"
#import "vegetation/news.wgsl"
#import "vegetation/wounds.wgsl"
#import "world/tile.wgsl"

var tiles: texture_storage_2d<r32uint, read>;
var<storage, read> branches: array<Branch>;
var<storage, read> scars: array<array<u32, 8>>;
var<storage, read_write> poses: array<Pose>;

// Branches from this share of its body's width on stop a piece when they hit; thinner ones snap.
const BEARS_WEIGHT = 0.62;
// The trunk is the thick ones among this many rods from the root.
const TRUNK_RODS = 4;

// The end of what is loaded or can be drawn also stops a piece.
fn is_obstacle(point: vec2f, chunk: vec2i) -> bool {
    let position = chunk * CHUNK + vec2i(floor(point));
    let block = block_of(textureLoad(tiles, texel_of(position)).x);
    return stops_a_fall(block) || !is_loaded(position) || any(point < vec2f(CANVAS_LOW + 2));
}

@compute @workgroup_size(PAGE)
fn fell(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
    let live = live_branch(group.x, lane);
    let branch = branches[live.index];
    let vitals = vitals_of(Life(lives[live.index].vitals, lives[live.index].age, 0u, 0u, 0u));
    let parent_index = parent_of(live.index, branch);
    if !live.exists || kind_of(branch) == ROOT {
        return;
    }
    if vitals.state == DYING && vitals.extent > 0u {
        var lowest = live.index;
        var below = parent_index;
        for (var step = 1; step < TRUNK_RODS && kind_of(branches[below]) != ROOT; step++) {
            lowest = below;
            below = parent_of(below, branches[below]);
        }
        let is_trunk = kind_of(branches[below]) == ROOT
            && sizes_of(branch).x >= 0.5 * sizes_of(branches[lowest]).x;
        if is_trunk && wounds_of(branch, vitals, scars[live.index]).is_ruined {
            atomicOr(&lives[below].news, IS_RUINED);
        }
    } else if vitals.state == FALLING {
        let body_index = live.index - vitals.body;
        let body = life_at(body_index);
        let stump = parent_of(body_index, branches[body_index]);
        let foot = unpack_point(branches[parent_of(stump, branches[stump])].rest);
        let butt = mix(unpack_point(branches[stump].rest), foot, butt_of(vitals_of(body)));
        let from_pivot = unpack_point(branch.rest) - butt;
        let scale = min(stature_of(vitals), reach_of(vitals_of(body)));
        let before = unpack_point(poses[live.index].tip);
        let tip = unpack_point(body.pivot) + rotated(from_pivot * scale, spin_of(body).x);
        poses[live.index] = Pose(pack_point(tip), body.spin & 0xffffu, 0u);

        // Only on the way down, since a tree may stand with twigs in a hillside.
        // The search looks ahead by the branch's thickness and the two ticks that stopping takes.
        let radius = 0.5 * sizes_of(branch).y * stature_of(vitals);
        let ahead = tip + 2.0 * (tip - before) - vec2f(0.0, radius + 0.5);
        let can_hit = tip.y < before.y - 0.01 && kind_of(branch) != CLUMP;
        var hits = false;
        for (var step = 1; step <= 10 && can_hit; step++) {
            hits |= is_obstacle(mix(before, ahead, f32(step) / 10.0), live.chunk);
        }
        let body_width = sizes_of(branches[body_index]).y;
        let bears_weight = live.index == body_index
            || (is_wood(branch) && sizes_of(branch).x >= BEARS_WEIGHT * body_width);
        if hits {
            let lever = u32(abs(tip.x - unpack_point(body.pivot).x));
            let news = HAS_HIT | (lever << AMOUNT_SHIFT);
            atomicMax(&lives[select(live.index, body_index, bears_weight)].news, news);
        }
    }
}
