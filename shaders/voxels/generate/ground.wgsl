// What covers a column, by its biome, its height and its slope.

#import "voxels/generate/map.wgsl"
#import "voxels/generate/table.wgsl"

var land_maps: texture_2d<f32>;

// Slopes, in blocks up for each along, beyond which soil and snow slide off.
const SOIL_HOLDS = 1.45;
const SNOW_HOLDS = 2.2;
// The blocks below the snow line in which turf gives way to bare rock.
const SCREE = 12.0;
// A square of this many blocks has at most one patch of flowers or corn.
const PATCH_CELL = 64;

struct Ground {
    land: Land,
    top: i32,
    // The lowest top of the column and its four neighbours.
    lowest: i32,
    slope: f32,
    turf: u32,
    soil: u32,
    // The blocks that turf and soil take together. Bare rock has none.
    depth: i32,
    is_fertile: bool,
    is_beach: bool,
}

fn height_at(texel: vec2i) -> f32 {
    return unpack_land(textureLoad(land_maps, texel, 0)).height;
}

fn ground_at(job: u32, column: vec2i) -> Ground {
    let texel = map_texel(job, column);
    let land = unpack_land(textureLoad(land_maps, texel, 0));
    let before = vec2f(height_at(texel - vec2i(1, 0)), height_at(texel - vec2i(0, 1)));
    let after = vec2f(height_at(texel + vec2i(1, 0)), height_at(texel + vec2i(0, 1)));
    let lower = min(before, after);
    let slope = length(after - before) / 2.0;

    let rise = land.height - f32(terrain.sea_level);
    let above_snow = land.height - f32(terrain.snow_line) + 12.0 * land.mottle;
    let is_snowy = above_snow > 0.0;
    let is_shore = rise < 1.9 + 1.2 * land.mottle || rise < 1.0;
    let is_deep = rise < -9.0 + 14.0 * land.mottle && rise < -2.0;
    let holds = select(SOIL_HOLDS * saturate(0.3 - above_snow / SCREE), SNOW_HOLDS, is_snowy);
    let is_bare = slope > holds;

    var cover = vec2u(terrain.biomes[land.biome].turf, terrain.biomes[land.biome].soil);
    cover = select(cover, vec2u(terrain.snow), is_snowy);
    cover = select(cover, vec2u(select(terrain.shore, terrain.seabed, is_deep)), is_shore);
    let depth = select(select(4, 2, slope > 0.9), 0, is_bare);
    let is_open = !is_bare && !is_snowy && rise >= 0.0;
    let lowest = i32(min(land.height, min(lower.x, lower.y)));
    return Ground(
        land, i32(land.height), lowest, slope, cover.x, cover.y, depth, is_open && !is_shore,
        is_open && is_shore,
    );
}

// The plant that stands on fertile ground: that of the patch it is in, or one of those that grow
// anywhere.
fn plant_at(position: vec2i, ground: Ground) -> u32 {
    let biome = ground.land.biome;
    let within = position & vec2i(PATCH_CELL - 1);
    let lots = unit_floats(hash_at(position - within, land_salt(SALT_PATCHES)));
    let centre = f32(PATCH_CELL) * mix(vec2f(0.35), vec2f(0.65), lots.xy);
    let is_in_patch =
        distance(vec2f(within), centre) < f32(PATCH_CELL) * (0.22 + 0.14 * ground.land.mottle);

    let patches = terrain.biomes[biome].patches;
    let percent = weigh(patches.bounds, terrain.biomes[biome].patch_percents, lots.z, 0u);
    let is_sown = is_in_patch && 100.0 * roll_at(position, SALT_SOWING) < f32(percent);
    let roll = roll_at(position, SALT_SCATTERING) / max(1.0 - 1.2 * ground.land.mottle, 0.1);
    return select(
        choose(terrain.biomes[biome].plants, roll, NOTHING),
        choose(patches, lots.z, NOTHING),
        is_sown,
    );
}

struct Reef {
    block: u32,
    top: i32,
}

// Knolls on the sea's floor. They stay under water.
fn reef_at(position: vec2i, ground: Ground) -> Reef {
    let size =
        7.0 * plane_noise(position, 3u, land_salt(SALT_REEFS)) + 3.0 * ground.land.mottle - 1.2;
    let roll = saturate(0.5 + plane_noise(position, 4u, land_salt(SALT_SPORES))) * 0.999;
    let block = choose(terrain.biomes[ground.land.biome].reefs, roll, NOTHING);
    return Reef(
        block,
        select(min(ground.top + i32(size), terrain.sea_level - 4), 0, block == NOTHING),
    );
}
