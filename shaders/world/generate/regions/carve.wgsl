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
// Regions leave this much ground under the surface alone.
const OVERBURDEN = 32;

fn is_hollow(draft: Draft, y: f32, section: Section, has_region: bool) -> bool {
    let is_cut = y >= section.floor && y < section.ceiling;
    let is_sealed = section.fullness > 0.0 && y < section.floor && y > section.floor - SEAL;
    let is_cave = (draft & IS_SOLID) == 0u;
    // What is fixed this deep is a pool. A hall's cell has none, and a passage stops at its basin.
    let is_pool = (draft & IS_FIXED) != 0u;
    return select((is_cave && !is_sealed) || is_cut, select(is_cave, is_cut, has_region), is_pool);
}

// Whether a tile is of the region's rock, which fills much of its cell. It keeps clear of the border,
// beyond which there may be lava. `outline` is noise.
fn is_in_rock(in_cell: vec2i, outline: f32) -> bool {
    let offset = vec2f(2 * in_cell - REGION_CELL) / vec2f(REGION_CELL);
    let cubed = abs(offset * offset * offset);
    return cubed.x + cubed.y < min(0.72 + 0.6 * outline, 0.94);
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

fn carved(draft: Draft, position: vec2i, texel: vec2i) -> Draft {
    let hall = hall_at(cell_corner(position));
    let region = region_of(hall);
    let has_region = hall.region != NO_REGION;
    let is_built = region.has_masonry == 1u;
    let in_cell = position - hall.corner;
    let section = section_at(hall, region, in_cell.x);
    let dither = chance_at(position, world_salt(SALT_REGION_DITHER)) - 0.5;
    let lumps = plane_noise(position, 5u, world_salt(SALT_REGION_LUMPS));
    let crags = plane_noise(position, 3u, world_salt(SALT_REGION_CRAGS));
    let y = f32(in_cell.y) + select(2.5 * crags, 0.0, is_built);
    let is_open = is_hollow(draft, y, section, has_region);

    var solid = draft & 0xffu;
    var wall = draft_wall(draft);
    var flags = (draft & (HAS_WALL | HAS_SPORES)) | select(IS_SOLID, 0u, is_open);
    let is_flooded = region.lake_depth > 0.0 && section.fullness > 0.0
        && y >= section.floor && f32(in_cell.y) < LAKE_LEVEL;
    let was_pool = has_region && (draft & IS_FIXED) != 0u;
    var hollow = select((draft >> 8u) & 0xffu, AIR, was_pool);
    hollow = select(hollow, region.lake, is_flooded);
    let lining = (SEAL + 10.0 * lumps + 4.0 * dither) * min(4.0 * section.fullness, 1.5);
    let is_by_hall = y > section.floor - lining && y < section.ceiling + lining && lining > 6.0;
    let outline = plane_noise(position, 7u, world_salt(SALT_REGION_OUTLINE))
        + 0.3 * lumps + 0.1 * crags + 0.1 * dither;
    if has_region && (is_by_hall || is_in_rock(in_cell, outline)) {
        let rise = i32(region.turf_depth * (1.0 + 0.6 * dither) + 0.5);
        let above = textureLoad(drafts, min(texel + vec2i(0, rise), top_of(texel))).x;
        let is_bed = region.lake_depth > 0.0 && section.floor < LAKE_LEVEL && is_by_hall;
        let is_turf = rise > 0 && !is_bed && is_hollow(above, y + f32(rise), section, true);
        let is_ore = abs(lumps + 0.4 * crags) < 0.4 * region.ore_share && crags > 0.0;
        solid = select(select(region.rock, region.ore, is_ore), region.turf, is_turf);
        wall = region.wall;
        let lightness = brickwork_at(position) * select(1.0, 0.45, is_open);
        flags &= ~HAS_SPORES;
        flags |= select(0u, draft_shade(lightness) << DRAFT_SHADE_SHIFT, is_built);
    }
    return make_draft(solid, hollow, wall, flags);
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
