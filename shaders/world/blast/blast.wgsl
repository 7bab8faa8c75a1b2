// This tick's blast, if there is one.

struct Blast {
    // The dispatch that covers it.
    groups: vec3u,
    // The material of its flash. Without one it is a vessel that bursts, however tough.
    flame: u32,
    // In tiles: the corner that its centre is measured from, and that centre.
    origin: vec2i,
    centre: vec2f,
    // Of the crater, and of the charge that was measured.
    radius: f32,
    core: f32,
    unused: vec2u,
}

const NO_FLAME = 0x100u;
const RAYS = 256u;
const FULL_TURN = 6.2831853;
// Loose things and the player feel it this many radii away.
const GUST = 1.8;

// From its centre to the middle of a tile.
fn offset_from(blast: Blast, position: vec2i) -> vec2f {
    return vec2f(position - blast.origin) + 0.5 - blast.centre;
}

// The two rays that pass either side of a point.
fn rays_round(offset: vec2f) -> vec2u {
    let turns = atan2(offset.y, select(offset.x, 1.0, all(offset == vec2f(0.0)))) / FULL_TURN;
    return (u32((turns + 1.0) * f32(RAYS)) + vec2u(0u, 1u)) % RAYS;
}

// Out and up, which is where there is room.
fn heading(offset: vec2f) -> vec2f {
    let out = offset / max(length(offset), 1.0);
    return normalize(vec2f(out.x, 0.75 + 0.35 * out.y));
}
