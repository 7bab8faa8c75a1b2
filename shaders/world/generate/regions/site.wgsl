// Where each copy of an ornament stands.

#import "shared/salts.wgsl"
#import "world/generate/draft.wgsl"
#import "world/generate/landscape.wgsl"
#import "world/generate/regions/hall.wgsl"

var<uniform> manifest: Manifest;
var drafts: texture_storage_2d<r32uint, read>;

// A site's number counts copies, then ornaments, then the two rows that a draft can lie in, and
// then arrivals.
const SITES_IN_HALL = u32(MAX_COPIES * MAX_ORNAMENTS);
// An ornament starts this far inside the rock, so that no bump of the floor leaves it afloat.
const FOOTING = 6;
// Beyond this, a fall would reach into the chunk above.
const HIGHEST_FALL = 100.0;
const FALL_TRIES = 4;

struct Site {
    ornament: OrnamentRow,
    arrival: u32,
    // The world's tile in the corner of that arrival's draft.
    draft_corner: vec2i,
    root: vec2i,
    // 1 if it stands, and -1 if it hangs.
    direction: i32,
    height: f32,
    seed: u32,
    // The corners of all that it could cover of the draft. The second lies just outside.
    low: vec2i,
    high: vec2i,
    exists: bool,
}

// How far a shape reaches to each side.
fn reach_of(shape: u32, height: f32) -> i32 {
    let is_slim = shape == SHAPE_VINE || shape == SHAPE_LANTERN || shape == SHAPE_FALL;
    return select(min(i32(0.8 * height) + 4, 72), 14, is_slim);
}

// Caves break through ceilings, and never through floors.
fn has_roof(hall: Hall, section: Section, x: i32) -> bool {
    return cave_solidity(hall.corner + vec2i(x, i32(section.ceiling) + 3)) > SOLID_ABOVE + 0.15;
}

fn fits(footing: u32, section: Section, region: RegionRow) -> bool {
    let depth = select(-99.0, LAKE_LEVEL - section.floor, region.lake_depth > 0.0);
    return footing == ON_CEILING || select(depth > 3.0, depth < -1.0, footing == ON_FLOOR);
}

fn site_at(number: u32) -> Site {
    var site: Site;
    let side = textureDimensions(drafts).x;
    site.arrival = number / (2u * SITES_IN_HALL);
    let chunk_corner = manifest.arrivals[site.arrival].xy * CHUNK;
    site.draft_corner = chunk_corner - padding_of(side);
    let row = i32(number / SITES_IN_HALL % 2u);
    let hall = hall_at(cell_corner(chunk_corner + vec2i(0, row * REGION_CELL.y)));
    let region = region_of(hall);
    let kind = number % SITES_IN_HALL / MAX_COPIES;
    let copy = number % MAX_COPIES;
    let ornament = regions.ornaments[u32(max(hall.region, 0)) * MAX_ORNAMENTS + kind];
    seed_random(hash_at(hall.corner, world_salt(SALT_ORNAMENTS) + number % SITES_IN_HALL));

    // The copies share the hall's width out among them. Lakes lie in its middle.
    let is_wet = ornament.footing == ON_BED || ornament.footing == ON_LAKE;
    let share = (f32(copy) + random_between(0.1, 0.9)) / f32(max(ornament.count, 1u));
    var x = i32(hall.middle + hall.half_width * select(0.92, 0.55, is_wet) * (2.0 * share - 1.0));
    // A fall keeps to one column of blocks, which all run or all wait. Without a roof to come out
    // of, it tries the next towards the middle.
    let is_fall = ornament.shape == SHAPE_FALL;
    let hangs = ornament.footing == ON_CEILING;
    let inwards = select(2 * BLOCK, -2 * BLOCK, f32(x) > hall.middle);
    x = select(x, (x & -BLOCK) + BLOCK / 2, is_fall);
    var section: Section;
    var is_held: bool;
    for (var tries = select(1, FALL_TRIES, is_fall); ; tries--) {
        section = section_at(hall, region, x);
        is_held = !(hangs || is_fall) || has_roof(hall, section, x);
        if is_held || tries == 1 {
            break;
        }
        x += inwards;
    }
    let base = select(section.floor, LAKE_LEVEL, ornament.footing == ON_LAKE);
    let wanted = mix(ornament.size.x, ornament.size.y, random());
    // A fall may come out of the ceiling, and all else keeps clear of the other side.
    let room = section.ceiling - base;
    let limit = select(0.88 * room, min(room + 4.0, HIGHEST_FALL), is_fall);

    site.ornament = ornament;
    site.root = hall.corner + vec2i(x, i32(select(base, section.ceiling, hangs)));
    site.direction = select(1, -1, hangs);
    site.height = floor(min(wanted, limit));
    site.seed = random_bits();
    let reach = min(reach_of(ornament.shape, site.height), min(x, REGION_CELL.x - x) - BLOCK);
    let ends = site.root.y + site.direction * vec2i(-FOOTING, i32(site.height) + 2);
    site.low = max(vec2i(site.root.x - reach, min(ends.x, ends.y)), site.draft_corner);
    site.high = min(vec2i(site.root.x + reach, max(ends.x, ends.y)), site.draft_corner + i32(side));
    site.exists = hall.region != NO_REGION
        && copy < ornament.count
        && site.height >= 0.6 * ornament.size.x
        && all(site.low < site.high)
        && is_held
        && fits(ornament.footing, section, region);
    return site;
}
