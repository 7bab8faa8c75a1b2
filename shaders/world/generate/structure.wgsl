// Lays out sky, soil, rock, caves and their liquids, with dithered borders
// (world thesis 3.2.2 to 3.2.4).

#import "shared/salts.wgsl"
#import "world/generate/draft.wgsl"
#import "world/generate/landscape.wgsl"
#import "world/tile.wgsl"

var<uniform> manifest: Manifest;
var<storage, read> horizon: array<Column, HORIZON>;
var drafts_next: texture_storage_2d<r32uint, write>;

const POOL_CELL = vec2i(256, 128);
// In a pool's radii.
const BASIN = 1.25;
const FREEZES_BELOW = 0.2;

fn holds(deposit: DepositRow, y: i32) -> bool {
    return y >= deposit.low && y <= deposit.high;
}

fn rock_at(position: vec2i, dither: f32, has_veins: bool) -> u32 {
    let lumps = plane_noise(position, 5u, world_salt(SALT_ROCK_LUMPS));
    let folds = smooth_noise(position.x, 7u, world_salt(SALT_STRATA));
    let wavering_y = position.y + i32(60.0 * folds + 40.0 * lumps + 14.0 * dither);
    // Each square of the world has its own vein, which thins out towards the square's border.
    let square = position >> vec2u(6u);
    let vein = terrain.veins[hash_at(square, world_salt(SALT_VEIN_KIND)) % MAX_DEPOSITS];
    let from_middle = length(vec2f(position & vec2i(63)) - 31.5) / 32.0;
    let streaks = plane_noise(position, 4u, world_salt(SALT_VEIN_RICHNESS));
    let richness = abs(streaks * 0.4 + lumps) + 0.05 * dither;
    let is_in_vein = richness < vein.share * (1.0 - from_middle * from_middle) - 0.02;
    if has_veins && holds(vein, square.y * 64) && is_in_vein {
        return vein.material;
    }
    var rock = terrain.rock;
    for (var index = 0; index < MAX_DEPOSITS; index++) {
        let stratum = terrain.strata[index];
        if stratum.low > stratum.high {
            break;
        }
        rock = select(rock, stratum.material, holds(stratum, wavering_y));
    }
    return rock;
}

// The pool of one cell, as seen from a tile.
struct Pool {
    liquid: u32,
    // From its middle, in tiles and in radii. A cell with no pool has it far away.
    height: f32,
    reach: f32,
}

fn pool_at(position: vec2i) -> Pool {
    let offset_in_cell = position & (POOL_CELL - 1);
    let corner = position - offset_in_cell;
    seed_random(hash_at(corner, world_salt(SALT_POOLS)));
    let pool = terrain.pools[random_bits() % MAX_DEPOSITS];
    let radius = vec2f(random_between(28.0, 60.0), random_between(14.0, 26.0));
    let middle = vec2f(POOL_CELL) * vec2f(random_between(0.38, 0.62), random_between(0.4, 0.6));
    let offset = vec2f(offset_in_cell) - middle;
    let bulge = 1.0 + 0.2 * plane_noise(position, 5u, world_salt(SALT_POOL_OUTLINE));
    let exists = holds(pool, corner.y) && random() < pool.share;
    return Pool(pool.material, offset.y, select(99.0, length(offset / radius) * bulge, exists));
}

// Hollows the pool out, and seals its basin.
fn with_pool(draft: Draft, pool: Pool) -> Draft {
    if pool.reach > BASIN || (pool.reach > 1.0 && pool.height > 2.0) {
        return draft;
    }
    let flags = HAS_WALL
        | IS_FIXED
        | select(0u, IS_SOLID, pool.reach > 1.0)
        | select(0u, HAS_SPORES, pool.height > 0.0);
    let hollow = select(0u, pool.liquid, pool.height < 0.0);
    return make_draft(draft & 0xffu, hollow, draft_wall(draft), flags);
}

fn above_ground(position: vec2i, column: Column, dither: f32) -> Draft {
    let depth = f32(terrain.sea_level - position.y);
    let is_frozen = depth < (FREEZES_BELOW - column.temperature) * 40.0 + dither - 0.5;
    let flags = IS_FIXED | select(0u, IS_SOLID, depth >= 0.0 && is_frozen);
    return make_draft(terrain.ice, select(0u, terrain.sea, depth >= 0.0), 0u, flags);
}

fn below_ground(position: vec2i, column: Column, dither: f32) -> Draft {
    let depth = f32(column.height - position.y);
    let jitter = vec2f(dither, chance_at(position, world_salt(SALT_BIOME_DITHER)) - 0.5)
        + plane_noise(position, 3u, world_salt(SALT_BIOME_BORDERS));
    let biome = nearest_biome(vec2f(column.temperature, column.humidity) + 0.02 * jitter);
    let is_under_water = f32(column.height - terrain.sea_level) < 1.5 + dither;
    let pool = pool_at(position);
    // Lava would light coal and smelt ore as soon as the land was made. The first generator let it.
    let has_veins = pool.reach > BASIN
        || !has_tag(pool.liquid, TAG_HOT)
        || terrain.generator_version < 2u;
    var solid = rock_at(position, dither, has_veins);
    if depth < column.soil_depth * (1.0 + 0.25 * jitter.y) {
        solid = terrain.biomes[biome].soil;
    }
    let wall = solid;
    if depth < select(column.turf_depth, 5.0, is_under_water) * (1.0 + 0.6 * dither) {
        solid = select(terrain.biomes[biome].turf, terrain.biomes[biome].bed, is_under_water);
    }

    let solidity = solidity_at(position, column.height, column.opening) + 0.3 * dither;
    let has_spores = depth > 120.0 && plane_noise(position, 7u, world_salt(SALT_SPORES)) > 0.2;
    let flags = HAS_WALL
        | select(0u, IS_SOLID, solidity > SOLID_ABOVE)
        | select(0u, HAS_SPORES, has_spores)
        | select(0u, IS_FIXED, depth < 3.0 && column.is_firm == 1u);
    let hollow = select(0u, terrain.magma, position.y <= terrain.magma_level);
    return with_pool(make_draft(solid, hollow, wall, flags), pool);
}

@compute @workgroup_size(8, 8)
fn generate_structure(@builtin(global_invocation_id) id: vec3u) {
    let side = textureDimensions(drafts_next).x;
    if any(id.xy >= vec2u(side)) {
        return;
    }
    let in_chunk = vec2i(id.xy) - padding_of(side);
    let position = manifest.arrivals[id.z].xy * CHUNK + in_chunk;
    let column = horizon[in_chunk.x + (HORIZON - CHUNK) / 2];
    let dither = chance_at(position, world_salt(SALT_DRAFT_DITHER)) - 0.5;
    var draft = IS_FIXED;
    if clock.is_empty == 0u && position.y > column.height {
        draft = above_ground(position, column, dither);
    } else if clock.is_empty == 0u {
        draft = below_ground(position, column, dither);
    }
    textureStore(drafts_next, vec2u(id.x, id.z * side + id.y), vec4u(draft));
}
