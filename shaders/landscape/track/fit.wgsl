// Fits the ground to the track: a flat bed, and then Nahodil's sine blend to the natural height.

#import "host/landscape"
#import "host/track"

var<uniform> track_shape: TrackShape;
var<storage> track_legs: array<TrackLeg>;
var<storage> track_runs: array<vec2u>;
var<storage> track_buckets: array<u32>;

// Further than any leg has an effect.
const TRACK_FAR = 1000.0;
// The ground is at least this far above a tunnel's bed, and below a bridge's.
const TRACK_COVER = 8.4;
const TRACK_UNDER_DECK = 1.0;
// Ground within this box round a tunnel's bed is left out. The portal's masonry holds its edge.
const TRACK_HOLE = vec2f(3.9, 7.4);

struct Fitted {
    height: f32,
    // These three are from 0 to 1: gravel, no plants, and above 0.5 no ground at all.
    ballast: f32,
    cleared: f32,
    hole: f32,
}

// What the legs round a point add up to. Distances are in plan, to the nearest leg of each work.
struct TrackNearby {
    to_open: f32,
    to_bridge: f32,
    to_tunnel: f32,
    // The weighted heights of the open legs, and their weights.
    beds: vec2f,
    tunnel_height: f32,
    // The natural height, less whatever would come through a deck.
    trimmed: f32,
}

// The natural ground's weight, at this share of the blend's width.
fn track_blend(share: f32) -> f32 {
    return select(0.5 + 0.5 * sin(3.14159265 * (saturate(share) - 0.5)), 1.0, share >= 1.0);
}

// The same as `key` in `bins.rs`.
fn track_cell_key(cell: vec2i) -> u32 {
    var mixed = bitcast<u32>(cell.x) * 0x9e3779b1u + bitcast<u32>(cell.y);
    mixed = (mixed ^ (mixed >> 15u)) * 0x85ebca6bu;
    return mixed ^ (mixed >> 13u);
}

// The first index that a word lists, and the one after its last.
fn track_range(word: u32) -> vec2u {
    let first = word & ((1u << TRACK_COUNT_SHIFT) - 1u);
    return vec2u(first, first + (word >> TRACK_COUNT_SHIFT));
}

fn track_nearby(point: vec2i, natural: f32, widening: f32) -> TrackNearby {
    let shape = track_shape;
    var near = TrackNearby(TRACK_FAR, TRACK_FAR, TRACK_FAR, vec2f(0.0), 0.0, natural);
    let key = track_cell_key(point >> vec2u(shape.cell_shift));
    let runs = track_range(track_buckets[key % TRACK_BUCKETS]);
    for (var index = runs.x; index < runs.y; index++) {
        let run = track_runs[index];
        let legs = track_range(select(0u, run.y, run.x == key));
        var start = track_legs[legs.x];
        for (var leg = legs.x; leg < legs.y; leg++) {
            let end = track_legs[leg + 1u];
            let along = vec2f(end.point - start.point) / UNITS_IN_METRE;
            let offset = vec2f(point - start.point) / UNITS_IN_METRE;
            let share = dot(offset, along) / max(dot(along, along), 1e-6);
            let away = length(offset - along * saturate(share));
            // Its grade goes on past its ends, so that the legs of one pass agree on a height.
            let height = start.height + (end.height - start.height) * clamp(share, -3.0, 4.0);
            let outside = max(away - shape.half_bed, 0.0);
            let hold = 1.0 - track_blend((outside - widening) / shape.blend_width);
            if start.work == TRACK_OPEN {
                // A leg outweighs all others on its own bed, and gives way to them smoothly.
                let weight = hold / ((outside * outside + 0.02) * (away + 0.02));
                near.beds += vec2f(height - natural, 1.0) * weight;
                near.to_open = min(near.to_open, away);
            } else if start.work == TRACK_BRIDGE {
                let excess = max(natural - height + TRACK_UNDER_DECK, 0.0);
                near.trimmed = min(near.trimmed, natural - excess * hold);
                near.to_bridge = min(near.to_bridge, away);
            } else if away < near.to_tunnel {
                near.to_tunnel = away;
                near.tunnel_height = height;
            }
            start = end;
        }
    }
    return near;
}

// `quad` is the side of the terrain's quads there, or 0 for the exact answer.
fn fit_to_track(point: vec2i, natural: f32, quad: f32) -> Fitted {
    // Every corner of a quad under the rails must be on the bed, or the quad would bury them.
    let widening = clamp(1.42 * (quad - 1.0), 0.0, f32(TRACK_MAX_WIDENING));
    let near = track_nearby(point, natural, widening);
    let half_bed = track_shape.half_bed;

    let bed = natural + near.beds.x / max(near.beds.y, 1e-20);
    let flat = half_bed + select(0.4, 1.0, bed < near.trimmed) * widening;
    let share = (near.to_open - flat) / max(track_shape.blend_width, 1.0);
    var height = near.trimmed + (bed - near.trimmed) * (1.0 - track_blend(share));

    // A cutting's end would lay the tunnel bare, so earth is heaped on it behind the portal.
    let behind = sqrt(max(near.to_open * near.to_open - near.to_tunnel * near.to_tunnel, 0.0));
    let heap = saturate((behind - half_bed - widening) / 4.0)
        * (1.0 - track_blend((near.to_tunnel - 5.0) / 12.0));
    height += max(near.tunnel_height + TRACK_COVER - height, 0.0) * heap;

    let headroom = (near.tunnel_height + TRACK_HOLE.y - height) / 2.0;
    let inside = min(TRACK_HOLE.x - near.to_tunnel, near.to_open - near.to_tunnel - 0.3);
    // Coarser ground could not keep a hole's edge within the masonry.
    let hole = select(0.0, saturate(0.5 + 0.25 * min(inside, headroom)), quad < 3.0);

    let ballast = 1.0 - smoothstep(half_bed - 0.8, half_bed + 0.8, near.to_open);
    let by_portal = max(near.to_tunnel, near.to_open - 8.0);
    let cleared = 1.0 - smoothstep(5.0, 15.0, min(min(near.to_open, near.to_bridge), by_portal));
    return Fitted(height, ballast, cleared, hole);
}
