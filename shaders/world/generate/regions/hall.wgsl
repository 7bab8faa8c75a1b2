// The shape of the underground regions, as pure functions of position.
//
// The world is cut into cells. A passage winds along each row of them, and in a cell that has drawn
// a region it widens into a hall. A hall's floor and ceiling are curves over x, so an ornament
// knows where it stands without looking at any tile, and crosses the borders of chunks unbroken.

#import "host/regions"
#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

var<uniform> regions: RegionTable;

const REGION_CELL = vec2i(512, 256);
// Rows lie this far below the chunks' grid, and each has its lakes' surface this high. That is just
// above a chunk's lowest blocks, so a fall and its drain lie in one chunk, and load together.
// The host's `regions.rs` knows the levels that result.
const ROW_OFFSET = 64;
const LAKE_LEVEL = 84.0;
const PASSAGE_HEIGHT = 24.0;
const NO_REGION = -1;

// Its measures are in tiles from the corner of its cell.
struct Hall {
    corner: vec2i,
    region: i32,
    // Whether any region could lie in this row.
    has_passage: bool,
    // In a cell without a region, the passage may close where the hall would be.
    is_closed: bool,
    middle: f32,
    half_width: f32,
    // How far a dry hall lies below the lakes' level.
    drop: f32,
    // The passage's floor at the cell's left and right border.
    thresholds: vec2f,
}

// A hall at one x.
struct Section {
    floor: f32,
    ceiling: f32,
    // From 0 in the passage to 1 in the hall's middle.
    fullness: f32,
}

// Each row is shifted by some whole chunks, so that halls do not stand in columns.
fn cell_corner(position: vec2i) -> vec2i {
    let y = ((position.y + ROW_OFFSET) & -REGION_CELL.y) - ROW_OFFSET;
    let shift = i32(hash_at(vec2i(0, y), world_salt(SALT_HALL_ROWS)) & 3u) * CHUNK;
    return vec2i(((position.x + shift) & -REGION_CELL.x) - shift, y);
}

fn threshold_at(corner: vec2i) -> f32 {
    return LAKE_LEVEL + mix(12.0, 50.0, chance_at(corner, world_salt(SALT_THRESHOLDS)));
}

fn share_at(region: i32, y: i32) -> f32 {
    return regions.rows[region].share
        * f32(y >= regions.rows[region].low && y <= regions.rows[region].high);
}

fn hall_at(corner: vec2i) -> Hall {
    let level = corner.y + i32(LAKE_LEVEL);
    var total = 0.0;
    for (var index = 0; index < MAX_REGIONS; index++) {
        total += share_at(index, level);
    }
    seed_random(hash_at(corner, world_salt(SALT_HALLS)));
    // What the shares leave over is plain rock.
    var lot = random() * max(total, 1.0);
    var region = NO_REGION;
    for (var index = 0; index < MAX_REGIONS; index++) {
        region = select(region, index, lot >= 0.0 && lot < share_at(index, level));
        lot -= share_at(index, level);
    }
    let width = f32(REGION_CELL.x);
    return Hall(
        corner,
        region,
        total > 0.0,
        random() < 0.5,
        width * random_between(0.47, 0.53),
        width * random_between(0.3, 0.42),
        random_between(0.0, 36.0),
        vec2f(threshold_at(corner), threshold_at(corner + vec2i(REGION_CELL.x, 0))),
    );
}

// In a cell without one, a region of nothing.
fn region_of(hall: Hall) -> RegionRow {
    if hall.region == NO_REGION {
        return RegionRow();
    }
    return regions.rows[hall.region];
}

// Masonry goes by courses of bricks, in steps that the player can walk up.
const BRICK = vec2i(8, 4);

fn section_at(hall: Hall, region: RegionRow, x_in_cell: i32) -> Section {
    let is_built = region.has_masonry == 1u;
    let x = select(x_in_cell, x_in_cell & -BRICK.x, is_built);
    let from_middle = (f32(x) - hall.middle) / hall.half_width;
    let fullness = saturate(1.0 - from_middle * from_middle);
    // Each row reads another stretch of the noise.
    let along = hall.corner.x + x + (hall.corner.y & 0xfffff) * 37;
    let swell = smooth_noise(along, 6u, world_salt(SALT_HALL_FLOORS));
    let vault = smooth_noise(along, 6u, world_salt(SALT_HALL_VAULTS));
    let bumps = smooth_noise(along, 4u, world_salt(SALT_HALL_BUMPS));

    let t = smoothstep(0.0, f32(REGION_CELL.x), f32(x));
    let passage = mix(hall.thresholds.x, hall.thresholds.y, t) + 6.0 * swell;
    let passage_height = PASSAGE_HEIGHT + 5.0 * vault + 2.0 * bumps;
    if hall.region == NO_REGION {
        let height = passage_height * (1.0 - 1.6 * fullness * f32(hall.is_closed));
        return Section(passage, passage + select(-99.0, height, hall.has_passage), 0.0);
    }
    // A lake leaves room for shores, and a dry floor reaches the walls.
    let has_lake = region.lake_depth > 0.0;
    let sunken = select(smoothstep(0.0, 0.6, fullness), smoothstep(0.1, 1.0, fullness), has_lake);
    let level = LAKE_LEVEL - select(hall.drop, 0.0, has_lake);
    let bed = level - region.lake_depth + region.roughness * (0.8 * swell + 0.2 * bumps);
    let dome = level + region.height + region.roughness * (0.75 * vault + 0.25 * bumps);
    let heights = vec2f(
        mix(passage, bed, sunken),
        mix(passage + passage_height, max(dome, passage + passage_height), sqrt(fullness)),
    );
    let stepped = select(heights, round(heights / f32(BRICK.y)) * f32(BRICK.y), is_built);
    return Section(stepped.x, stepped.y, fullness);
}

// The lightness of a wall of bricks in running bond, from 0 to 1.
fn brickwork_at(position: vec2i) -> f32 {
    let course = position.y >> 2u;
    let bonded = vec2i(position.x + (course & 1) * (BRICK.x / 2), position.y);
    let in_brick = bonded & (BRICK - 1);
    let tone = 0.4 + 0.35 * chance_at(bonded - in_brick, SALT_BRICKS);
    return select(tone + 0.15 * f32(in_brick.y == BRICK.y - 1), 0.08, any(in_brick == vec2i(0)));
}
