// The colours of the track and its works.

#import "landscape/railway/dimensions.wgsl"
#import "landscape/railway/livery.wgsl"
#import "landscape/railway/pattern.wgsl"

const GRAVEL = vec3f(0.2, 0.185, 0.165);
const RUST = vec3f(0.11, 0.055, 0.03);
const TIMBER = vec3f(0.075, 0.052, 0.036);
const RAIL_HEAD = vec3f(0.5, 0.52, 0.55);
const STONE = vec3f(0.3, 0.27, 0.22);
const DRESSED_STONE = vec3f(0.4, 0.37, 0.31);

// Sleepers and rails are painted too: they show from afar, and are shade under the solid ones.
fn ballast(spot: Spot) -> vec3f {
    let side = abs(spot.at.z);
    let blur = max(spot.blur.x, spot.blur.z);
    let skewed = vec2f(0.8 * spot.at.x + 0.6 * spot.at.z, 0.6 * spot.at.x - 0.8 * spot.at.z);
    let stones = 0.35 * speckle(skewed * 19.0, blur * 19.0)
        + 0.16 * speckle(spot.at.xz * 9.0, blur * 9.0);
    let stain = 0.45 * saturate(1.0 - abs(side - RAIL_OFFSET) / 0.7);
    let gravel = mix(GRAVEL, RUST, stain) * (1.0 + stones);
    // Seen at a slant, sleepers hide the gravel between them.
    let half_width = mix(0.14, 0.28, saturate(spot.blur.x / max(spot.blur.z, 1e-4) / 10.0 - 0.3));
    let sleeper = bands(spot.at.x, RAILWAY_SPAN / f32(SLEEPERS_IN_SPAN), half_width, spot.blur.x)
        * band(spot.at.z, 1.25, spot.blur.z);
    let rail = band(side - RAIL_OFFSET, 0.08, spot.blur.z);
    return mix(mix(gravel, 0.7 * TIMBER, sleeper), RUST, rail);
}

fn sleeper(spot: Spot) -> vec3f {
    let index = spot.at.x * f32(SLEEPERS_IN_SPAN) / RAILWAY_SPAN;
    let grain = speckle(spot.at.xz * vec2f(45.0, 1.5), spot.blur.x * 45.0);
    let timber = TIMBER * (1.15 + 0.3 * speckle(vec2f(index, 0.0), 0.0) + 0.2 * grain);
    return mix(timber, 0.5 * RUST, band(abs(spot.at.z) - RAIL_OFFSET, 0.15, spot.blur.z));
}

// Courses of stones of this size, as a factor of their colour.
fn bond(at: vec2f, size: vec2f, blur: vec2f) -> f32 {
    let shifted = vec2f(at.x + 0.5 * size.x * floor(at.y / size.y), at.y);
    let stone = bands(shifted.x, size.x, 0.5 * size.x - 0.02, blur.x)
        * bands(at.y, size.y, 0.5 * size.y - 0.02, blur.y);
    let shade = speckle(shifted / size, max(blur.x / size.x, blur.y / size.y));
    return mix(0.5, 1.05 + 0.22 * shade, stone);
}

// The same, laid on whichever plane a face is nearest to.
fn courses(spot: Spot, size: vec2f) -> f32 {
    let facing = abs(spot.normal);
    let is_level = facing.y > 0.75;
    let is_across = facing.x > facing.z;
    let at = select(select(spot.at.xy, spot.at.zy, is_across), spot.at.xz, is_level);
    let blur = select(select(spot.blur.xy, spot.blur.zy, is_across), spot.blur.xz, is_level);
    let streaks = speckle(at * vec2f(1.3, 0.17), 1.3 * blur.x);
    return bond(at, size, blur) * (1.0 + 0.1 * streaks);
}

// A viaduct's side or a portal's face, with a ring of wedges round its arch.
fn arched_wall(spot: Spot) -> vec3f {
    let is_portal = abs(spot.normal.x) > 0.5;
    let in_viaduct = spot.at.xy - vec2f(0.5 * RAILWAY_SPAN, ARCH_CENTRE);
    let at = select(in_viaduct, spot.at.zy - vec2f(0.0, BORE_CENTRE), is_portal);
    let radius = select(ARCH_RADIUS, BORE_RADIUS, is_portal);
    let beyond = length(vec2f(at.x, max(at.y, 0.0))) - radius;
    if beyond > 0.8 || (at.y < 0.0 && !is_portal) {
        return STONE * courses(spot, vec2f(1.0, 0.45));
    }
    let around = select(atan2(at.y, abs(at.x)) * radius, at.y, at.y < 0.0);
    return DRESSED_STONE * bond(vec2f(around, beyond), vec2f(0.5, 0.8), vec2f(spot.blur.y));
}

fn albedo_of(paint: u32, spot: Spot) -> vec3f {
    switch paint {
        case PAINT_BALLAST: { return ballast(spot); }
        case PAINT_SLEEPER: { return sleeper(spot); }
        case PAINT_RAIL: { return select(RUST, RAIL_HEAD, spot.normal.y > 0.5); }
        case PAINT_VOUSSOIR: { return arched_wall(spot); }
        case PAINT_MASONRY, PAINT_COPING, PAINT_LINING: {
            let is_dressed = paint == PAINT_COPING;
            let size = select(vec2f(1.0, 0.45), vec2f(1.6, 0.6), is_dressed);
            return select(STONE, DRESSED_STONE, is_dressed) * courses(spot, size);
        }
        case PAINT_STEEL: { return vec3f(0.17, 0.185, 0.19); }
        case PAINT_WIRE: { return vec3f(0.12); }
        case PAINT_CHASSIS: { return vec3f(0.03); }
        case PAINT_LOCOMOTIVE, PAINT_CARRIAGE: { return livery(paint, spot).albedo; }
        default: { return vec3f(0.0); }
    }
}
