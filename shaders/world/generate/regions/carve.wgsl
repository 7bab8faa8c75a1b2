// Cuts the regions' halls and passages into the drafts, and puts their rock and ornaments in.

#import "shared/salts.wgsl"
#import "world/generate/regions/hall.wgsl"
#import "world/generate/regions/paint.wgsl"
#import "world/generate/shade.wgsl"

var<uniform> manifest: Manifest;
var<storage, read> horizon: array<Column, HORIZON>;
var<storage, read> paints: array<Paint>;
var drafts: texture_storage_2d<r32uint, read>;
var drafts_next: texture_storage_2d<r32uint, write>;

// No cave breaks through this much of a hall's floor, so its lake holds.
const SEAL = 12.0;
// Pools are filled in this far out, so that no lava touches a region's turf or ore.
const POOL_CLEARANCE = 1.15;
// Regions leave this much ground under the surface alone.
const OVERBURDEN = 32;

// How far out a tile lies in the rock of its cell's region, which ends at 1. That is short of the
// cell's border. `outline` is noise.
fn remoteness_of(in_cell: vec2i, outline: f32) -> f32 {
    let offset = vec2f(2 * in_cell - REGION_CELL) / vec2f(REGION_CELL);
    let cubed = abs(offset * offset * offset);
    return (cubed.x + cubed.y) / clamp(0.66 + 0.5 * outline, 0.2, 0.95 / POOL_CLEARANCE);
}

// What is fixed this deep is a pool, with its basin.
fn is_pool(draft: Draft) -> bool {
    return (draft & IS_FIXED) != 0u;
}

// Whether a tile is open once the hall is cut, and any pool has been filled in.
fn is_hollow(draft: Draft, y: f32, section: Section) -> bool {
    let is_cut = y >= section.floor && y < section.ceiling;
    // Where it spans a cave, the floor thins out towards the hall's ends.
    let seal = SEAL * saturate(5.0 * section.fullness);
    let is_sealed = y < section.floor && y > section.floor - seal;
    return is_cut || ((draft & IS_SOLID) == 0u && !is_sealed && !is_pool(draft));
}

// Ornaments show only where there is no rock.
fn with_paint(draft: Draft, paint: Paint) -> Draft {
    let id = paint & 0xffu;
    let shade = ((paint >> PAINT_SHADE_SHIFT) & TOP_LEVEL) << DRAFT_SHADE_SHIFT;
    let flags = (draft & (HAS_WALL | HAS_SPORES)) | shade;
    let as_block = make_draft(id, AIR, draft_wall(draft), flags | IS_SOLID);
    let as_wall = make_draft(AIR, draft_block(draft), id, flags);
    let shows = paint != 0u && (draft & IS_SOLID) == 0u;
    return select(draft, select(as_wall, as_block, (paint & PAINTS_BLOCK) != 0u), shows);
}

// The noise that roughens every outline, from coarse to fine.
struct Roughness {
    outline: f32,
    lumps: f32,
    crags: f32,
    dither: f32,
}

fn roughness_at(position: vec2i) -> Roughness {
    let lumps = plane_noise(position, 5u, world_salt(SALT_REGION_LUMPS));
    let crags = plane_noise(position, 3u, world_salt(SALT_REGION_CRAGS));
    let dither = chance_at(position, world_salt(SALT_REGION_DITHER)) - 0.5;
    let broad = plane_noise(position, 7u, world_salt(SALT_REGION_OUTLINE));
    return Roughness(broad + 0.3 * lumps + 0.1 * crags, lumps, crags, dither);
}

// The region's rock, ore or turf. `y` is roughened, and counts from the cell's corner.
fn ground_of(region: RegionRow, section: Section, y: f32, texel: vec2i, noise: Roughness) -> u32 {
    let rise = i32(region.turf_depth * (1.0 + 0.6 * noise.dither) + 0.5);
    let above = textureLoad(drafts, min(texel + vec2i(0, rise), top_of(texel))).x;
    let is_bed = region.lake_depth > 0.0 && section.floor < LAKE_LEVEL && y < LAKE_LEVEL;
    let is_turf = rise > 0 && !is_bed && is_hollow(above, y + f32(rise), section);
    let is_ore = abs(noise.lumps + 0.4 * noise.crags) < 0.4 * region.ore_share && noise.crags > 0.0;
    return select(select(region.rock, region.ore, is_ore), region.turf, is_turf);
}

fn carved(draft: Draft, position: vec2i, texel: vec2i) -> Draft {
    let hall = hall_at(cell_corner(position));
    let region = region_of(hall);
    let is_built = region.has_masonry == 1u;
    let in_cell = position - hall.corner;
    let section = section_at(hall, region, in_cell.x);
    let noise = roughness_at(position);
    let y = f32(in_cell.y) + select(2.5 * noise.crags, 0.0, is_built);

    // Rock lines the whole hall, wherever its outline runs.
    let lining = (SEAL + 8.0 * noise.lumps) * min(4.0 * section.fullness, 1.5);
    let from_hall = max(section.floor - y, y - section.ceiling) - lining;
    let beside_hall = select(99.0, 1.0 + from_hall / 40.0, lining > 6.0 + 6.0 * noise.dither);
    let nearest = min(remoteness_of(in_cell, noise.outline), beside_hall);
    let remoteness = select(nearest, 99.0, hall.region == NO_REGION);
    let is_by_lake = section.fullness > 0.0 && from_hall < SEAL;
    if is_pool(draft) && remoteness > POOL_CLEARANCE && !is_by_lake {
        return draft;
    }

    let is_open = is_hollow(draft, y, section);
    let is_flooded = region.lake_depth > 0.0 && section.fullness > 0.0
        && y >= section.floor && f32(in_cell.y) < LAKE_LEVEL;
    let natural = select((draft >> 8u) & 0xffu, AIR, is_pool(draft));
    let hollow = select(natural, region.lake, is_flooded);
    let flags = HAS_WALL | select(IS_SOLID, 0u, is_open);
    if remoteness + 0.08 * noise.dither > 1.0 {
        return make_draft(draft & 0xffu, hollow, draft_wall(draft), flags | (draft & HAS_SPORES));
    }
    let lightness = brickwork_at(position) * select(1.0, 0.45, is_open);
    let shade = select(0u, draft_shade(lightness) << DRAFT_SHADE_SHIFT, is_built);
    let ground = ground_of(region, section, y, texel, noise);
    return make_draft(ground, hollow, region.wall, flags | shade);
}

// The highest texel of the same draft and column.
fn top_of(texel: vec2i) -> vec2i {
    let side = i32(textureDimensions(drafts).x);
    return vec2i(texel.x, (texel.y / side + 1) * side - 1);
}

@compute @workgroup_size(8, 8)
fn carve_regions(@builtin(global_invocation_id) id: vec3u) {
    let side = textureDimensions(drafts).x;
    if any(id.xy >= vec2u(side)) {
        return;
    }
    let in_chunk = vec2i(id.xy) - padding_of(side);
    let position = manifest.arrivals[id.z].xy * CHUNK + in_chunk;
    let texel = vec2i(vec2u(id.x, id.z * side + id.y));
    let depth = horizon[in_chunk.x + (HORIZON - CHUNK) / 2].height - position.y;
    var draft = textureLoad(drafts, texel).x;
    if (draft & HAS_WALL) != 0u && depth > OVERBURDEN {
        draft = with_paint(carved(draft, position, texel), paints[paint_index(texel, i32(side))]);
    }
    textureStore(drafts_next, texel, vec4u(draft));
}
