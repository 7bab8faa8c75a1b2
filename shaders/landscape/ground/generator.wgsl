// Endless land: hills and ranges, cut by winding valleys whose rivers widen into lakes. Each height
// follows from its place alone. All water lies at height 0.

#import "landscape/ground/simplex.wgsl"

// The noises that come before the octaves. `terrain.rs` gives their wavelengths.
const WARP_EAST = 0u;
const WARP_SOUTH = 1u;
const RANGES = 2u;
const VALLEYS = 3u;
const BENDS = 4u;
const MEANDERS = 5u;
const LAKES = 6u;
const WARMTH = 7u;
const MEADOWS = 8u;
const GLADES = 9u;

const DEEPEST_WATER = 16.0;

// About the metres from the water's edge. It is negative on the water.
fn from_shore(point: vec2i, warped: vec2i) -> f32 {
    let course = simplex(warped, VALLEYS).x + 0.16 * simplex(warped, BENDS).x
        + 0.035 * simplex(point, MEANDERS).x;
    let lake = smoothstep(0.0, 0.6, simplex(point, LAKES).x + 1.6 * terrain.lake_share - 0.7);
    let across = 1.1 * abs(course) - 0.2 * lake * sqrt(terrain.lake_share);
    return across * terrain.valley_spacing - terrain.river_width / 2.0;
}

// Round hills between creases, and sharp ridges, each from about 0 to 1. Steep ground is given less
// of the finer octaves, as if it had been washed smooth.
fn relief_at(warped: vec2i, texel: f32) -> vec2f {
    var relief = vec2f(0.5, 0.12);
    var steepness = vec2f(0.0);
    var amplitude = 0.42;
    var crest = 1.0;
    let resolved = u32(max(log2(terrain.hill_spacing / max(texel, 0.01)) - 0.5, 1.0));
    // A bit for each octave. lavapipe would compile a loop that counts to a uniform in every run.
    let wanted = (1u << min(terrain.octaves, resolved)) - 1u;
    for (var left = wanted; left != 0u; left &= left - 1u) {
        let octave = countTrailingZeros(left);
        let noise = simplex(warped, FIRST_OCTAVE + octave);
        let ridge = 1.0 - sqrt(noise.x * noise.x + 0.002);
        let hill = select(noise.x, 2.2 * (sqrt(noise.x * noise.x + 0.008) - 0.3), octave < 3u);
        relief += amplitude * vec2f(
            hill / (1.0 + 0.12 * dot(steepness, steepness)),
            select(0.9 * (ridge * ridge - 0.55), 1.3 * ridge * ridge, octave == 0u) * crest,
        );
        steepness += noise.yz * amplitude * f32(1u << octave);
        crest = mix(crest, ridge, 0.4);
        amplitude *= terrain.roughness;
    }
    return relief;
}

// Octaves that are too fine for a `texel` of so many metres are left out.
fn generated_height(point: vec2i, texel: f32) -> f32 {
    let warp = vec2f(simplex(point, WARP_EAST).x, simplex(point, WARP_SOUTH).x);
    let warped = point + vec2i(warp * terrain.valley_spacing * (0.06 * UNITS_IN_METRE));
    let shore = from_shore(point, warped);
    let inland = max(shore, 0.0) / terrain.valley_spacing;
    let relief = max(relief_at(warped, texel), vec2f(0.0));
    let ranges = simplex(point, RANGES).x + 1.6 * terrain.mountain_share - 0.8;

    let bank = max(shore * 0.16, -DEEPEST_WATER) / (1.0 + max(shore, 0.0) * 0.03);
    let valley = inland * inland / ((inland + 0.03) * (inland + 0.2));
    let rise = smoothstep(-0.3, 0.4, ranges) * valley * inland / (inland + 0.3);
    let mountains = terrain.mountains * rise * (0.36 + 1.25 * relief.y);
    return bank + terrain.hills * relief.x * valley + mountains;
}
