// The height of the land, as a pure function of position (voxel thesis 4.4.1 to 4.4.3).

#import "voxels/generate/climate.wgsl"
#import "voxels/generate/map.wgsl"

// What is added to the noise of continents: the more, the less sea.
const LAND_BIAS = 0.3;
const SEA_DEPTH = 26.0;
const RIVER_DEPTH = 4.0;
// In the units of the rivers' noise, which changes by about 0.005 a block.
const RIVER_HALF_WIDTH = 0.036;
const LEDGE_SPACING = 17.0;
// Heights above the first are squeezed so that they stay under the second.
const SUMMITS = vec2f(200.0, 250.0);

// The shapes below are each from 0 to about 1.

fn hills_at(position: vec2i) -> f32 {
    let rolling = saturate(0.45 + 0.6 * fractal_noise(position, 7u, 1u, 0.42, SALT_BROAD_HILLS));
    return rolling * (0.4 + 0.8 * rolling);
}

// Ridges run along the creases of one Voronoi field, and a finer one folds their flanks.
fn mountains_at(position: vec2i, warp: vec2f) -> f32 {
    let ridges = voronoi_distance(position, 22.0 * warp, 8u, land_salt(SALT_BROAD_RIDGES));
    let folds = voronoi_distance(position, 9.0 * warp.yx, 6u, land_salt(SALT_FINE_RIDGES));
    let crags = fractal_noise(position, 5u, 1u, 0.5, SALT_CRAGS);
    return ridges * (0.3 + 0.5 * ridges)
        + (0.35 + ridges) * (folds * (0.16 + 0.26 * folds) + 0.05 * crags);
}

// One field alone would show its cells. Both are sheared, so that crests are long and run one way.
fn dunes_at(position: vec2i, warp: vec2f) -> f32 {
    let sheared = vec2i(position.x + position.y, position.x);
    let first = voronoi_distance(sheared, 12.0 * warp, 6u, land_salt(SALT_DUNES.x));
    let second = voronoi_distance(sheared, 12.0 * warp.yx, 6u, land_salt(SALT_DUNES.y));
    let crest = max(first, second);
    return crest * crest;
}

// A slope of scree, and two cliffs with a ledge between them.
fn mesas_at(position: vec2i) -> f32 {
    let hardness = fractal_noise(position, 7u, 1u, 0.5, SALT_MESAS);
    let steps = smoothstep(vec3f(-0.2, 0.08, 0.28), vec3f(0.12, 0.15, 0.34), vec3f(hardness));
    return dot(steps, vec3f(0.2, 0.42, 0.38));
}

// What steepens a mountain's flank into cliffs with ledges between them. An even slope would be an
// even stair.
fn ledges_at(position: vec2i, rise: f32, mottle: f32) -> f32 {
    let phase = radians(360.0) * (rise / LEDGE_SPACING + 0.6 * mottle);
    let roughness = plane_noise(position, 2u, land_salt(SALT_FINE_BUMPS));
    return 0.13 * LEDGE_SPACING * sin(phase + roughness);
}

// Lowers `rise`, a height above the sea, to the bed of a river. Higher land has a wider valley.
fn carve_river(position: vec2i, rise: f32, mountains: f32) -> f32 {
    // Rivers dry up as they reach the mountains.
    let away = abs(fractal_noise(position, 9u, 2u, 0.21, SALT_RIVERS))
        + 0.005 * max(mountains - 50.0, 0.0);
    let bed = -RIVER_DEPTH * (1.0 - smoothstep(0.0, 1.3 * RIVER_HALF_WIDTH, away));
    let bank = saturate((away - 0.8 * RIVER_HALF_WIDTH) / (0.1 + 0.005 * max(rise, 0.0)));
    return min(rise, mix(bed, rise, bank * mix(bank, 2.0 - bank, bank)));
}

fn land_at(position: vec2i) -> Land {
    let blend = blend_biomes(position);
    let warp = vec2f(
        plane_noise(position, 6u, land_salt(SALT_WARP.x)),
        plane_noise(position, 6u, land_salt(SALT_WARP.y)),
    );
    let mottle = fractal_noise(position, 5u, 1u, 0.5, SALT_MOTTLING);
    let shapes = vec4f(
        hills_at(position),
        mountains_at(position, warp),
        dunes_at(position, warp),
        mesas_at(position),
    );

    // The coast is where this is 0. Mountains push it out to sea.
    let inland = fractal_noise(position, 10u, 2u, 0.32, SALT_CONTINENTS) + LAND_BIAS
        + 0.0015 * blend.relief.y;
    let offshore = 1.0 - exp(5.0 * min(inland, 0.0));
    let sea_floor = offshore * (-SEA_DEPTH + 16.0 * shapes.x + 2.5 * mottle);
    let ground =
        3.0 * saturate(inland * 14.0) + dot(blend.relief, shapes) * smoothstep(0.01, 0.24, inland);
    let ledges = ledges_at(position, ground, mottle)
        * smoothstep(8.0, 40.0, min(blend.relief.y * shapes.y, ground));
    let rise = carve_river(position, sea_floor + ground + ledges, blend.relief.y) + 0.6 * mottle;

    let height = f32(terrain.sea_level) + 0.5 + rise;
    let room = SUMMITS.y - SUMMITS.x;
    let squeezed =
        min(height, SUMMITS.x) + room * (1.0 - exp(-max(height - SUMMITS.x, 0.0) / room));
    let openness = plane_noise(position, 6u, land_salt(SALT_CAVE_OPENINGS));
    let opening = smoothstep(0.42, 0.56, openness) * smoothstep(5.0, 9.0, rise);
    return Land(max(squeezed, 1.0), opening, mottle, blend.nearest);
}
