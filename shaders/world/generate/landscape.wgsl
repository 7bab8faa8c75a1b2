// The shape of the land, as pure functions of position (world thesis 3.2.2, 3.2.3).

#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

var<uniform> terrain: TerrainTable;

// Tiles are solid above this solidity.
const SOLID_ABOVE = 0.5;

// Temperature and humidity, from 0 to 1.
fn climate_at(x: i32) -> vec2f {
    let octave = terrain.climate_period;
    let warmth = smooth_noise(x, octave, world_salt(SALT_WARMTH))
        + 0.2 * smooth_noise(x, octave - 2u, world_salt(SALT_WARMTH_DETAIL));
    let wetness = smooth_noise(x + (1 << (octave - 1u)), octave, world_salt(SALT_WETNESS))
        + 0.2 * smooth_noise(x, octave - 2u, world_salt(SALT_WETNESS_DETAIL));
    return saturate(0.5 + 0.6 * vec2f(warmth, wetness));
}

fn nearest_biome(climate: vec2f) -> u32 {
    let cell = vec2u(saturate(climate) * 2.0 + 0.5);
    return cell.x * 3u + cell.y;
}

// The four nearest biomes' measures, blended.
fn blended_biome(climate: vec2f) -> BiomeRow {
    let low = min(floor(climate * 2.0), vec2f(1.0));
    let t = smoothstep(vec2f(0.1), vec2f(0.9), climate * 2.0 - low);
    var blend: BiomeRow;
    for (var corner = 0u; corner < 4u; corner++) {
        let step = vec2u(corner >> 1u, corner & 1u);
        let weights = select(1.0 - t, t, step == vec2u(1u));
        let index = (u32(low.x) + step.x) * 3u + u32(low.y) + step.y;
        blend.landform += terrain.biomes[index].landform * weights.x * weights.y;
        blend.ground += terrain.biomes[index].ground * weights.x * weights.y;
        blend.hills += terrain.biomes[index].hills * weights.x * weights.y;
    }
    return blend;
}

// Dunes rise gently with the wind and drop steeply behind their crest (voxel thesis 4.4).
fn dune_at(x: i32) -> f32 {
    let warped = x + i32(70.0 * smooth_noise(x, 8u, world_salt(SALT_DUNE_SPACING)));
    let t = within_cell(warped, 7u);
    let profile = min(pow(t / 0.7, 1.5), pow((1.0 - t) / 0.3, 1.3));
    return profile * (0.7 + 0.3 * smooth_noise(x, 7u, world_salt(SALT_DUNE_HEIGHT)));
}

// The height without its roughness.
fn elevation_at(x: i32) -> f32 {
    let rolling = 0.62 * smooth_noise(x, 9u, world_salt(SALT_BROAD_HILLS))
        + 0.42 * smooth_noise(x + 91, 8u, world_salt(SALT_MEDIUM_HILLS))
        + 0.16 * smooth_noise(x + 37, 7u, world_salt(SALT_FINE_HILLS));
    let ridges = ridge_noise(x, 8u, world_salt(SALT_BROAD_RIDGES))
        + 0.2 * ridge_noise(x, 6u, world_salt(SALT_FINE_RIDGES))
        - 0.6;
    let biome = blended_biome(climate_at(x));
    let land = dot(biome.landform, vec4f(1.0, rolling, ridges, dune_at(x)));
    // Basins sink to a lake bed, and more readily where the land is low already.
    let lowness = smooth_noise(x + 130, 8u, world_salt(SALT_BASINS)) - 0.7 * rolling;
    let basin = smoothstep(0.25, 1.0, lowness) * saturate(biome.ground.w / 12.0);
    return mix(land, f32(terrain.sea_level) - biome.ground.w, basin);
}

// Caverns are where fractal noise is low; tunnels follow the zero lines of two noises.
fn cave_solidity(position: vec2i) -> f32 {
    let octave = terrain.cave_period;
    let stretched = vec2i(position.x, position.y + (position.y >> 1u));
    let broad = plane_noise(stretched, octave, world_salt(SALT_BROAD_CAVES));
    let medium = plane_noise(stretched, octave - 1u, world_salt(SALT_MEDIUM_CAVES));
    let fine = plane_noise(position, octave - 3u, world_salt(SALT_FINE_CAVES));
    let caverns = 0.85 + (broad + 0.45 * medium + 0.14 * fine) * 1.7;
    let second = plane_noise(position, octave, world_salt(SALT_TUNNELS));
    let from_line = min(abs(broad + 0.25 * medium + 0.04 * fine), abs(second + 0.05 * fine) * 1.5);
    let tunnels = from_line / max(terrain.cave_width * 0.4, 0.001);
    let kind = saturate(0.5 + 4.0 * plane_noise(position, octave + 1u, world_salt(SALT_CAVE_KIND)));
    return mix(clamp(caverns, -0.5, 1.5), min(tunnels, 1.5), kind);
}

// Caves narrow towards the surface, and reach it only where the column has an opening.
fn solidity_at(position: vec2i, height: i32, opening: f32) -> f32 {
    let shallowness = 1.0 - saturate(f32(height - position.y) / 90.0);
    return cave_solidity(position) + shallowness * mix(1.7 * shallowness, -0.1, opening);
}

fn column_at(x: i32) -> Column {
    let climate = climate_at(x);
    let ground = blended_biome(climate).ground;
    let left = elevation_at(x - 2);
    let right = elevation_at(x + 2);
    let slope = (right - left) / 4.0;
    // Steep land is rougher, and holds less soil.
    let steepness = min(abs(slope), 1.5);
    let roughness = 0.6 * jagged_noise(x, 5u, world_salt(SALT_BROAD_BUMPS))
        + 0.3 * jagged_noise(x, 4u, world_salt(SALT_MEDIUM_BUMPS))
        + 0.15 * jagged_noise(x, 3u, world_salt(SALT_FINE_BUMPS));
    let height = i32(floor((left + right) / 2.0 + roughness * ground.x * (0.5 + steepness)));
    let unevenness = 1.0 + 0.3 * smooth_noise(x, 5u, world_salt(SALT_SOIL_DEPTH));
    let cover = ground.yz * (1.0 - 0.55 * steepness) * unevenness;

    let is_dry = smoothstep(15.0, 35.0, f32(height - terrain.sea_level));
    let openness = smooth_noise(x, 8u, world_salt(SALT_CAVE_OPENINGS));
    let opening = smoothstep(0.1, 0.4, openness) * is_dry;
    var is_firm = true;
    for (var depth = 0; depth <= 12; depth += 4) {
        is_firm &= solidity_at(vec2i(x, height - depth), height, opening) > SOLID_ABOVE + 0.2;
    }
    let surface = select(height, -1, clock.is_empty == 1u);
    return Column(surface, slope, climate.x, climate.y, cover.x, cover.y, opening, u32(is_firm));
}
