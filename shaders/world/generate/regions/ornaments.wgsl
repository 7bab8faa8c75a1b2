// Draws each listed ornament, with a workgroup for each.

#import "world/block_list.wgsl"
#import "world/generate/regions/buildings.wgsl"
#import "world/generate/regions/minerals.wgsl"
#import "world/generate/regions/paint.wgsl"
#import "world/generate/regions/plants.wgsl"
#import "world/generate/regions/site.wgsl"
#import "world/generate/shade.wgsl"

var<storage, read> ornament_sites: BlockList;
var<storage, read_write> paints: array<atomic<Paint>>;

const LANES = 64;

fn mark_of(shape: u32, point: vec2f, figure: Figure) -> Mark {
    switch shape {
        case SHAPE_MUSHROOM: { return mushroom(point, figure); }
        case SHAPE_TUFT: { return tuft(point, figure); }
        case SHAPE_VINE: { return vine(point, figure); }
        case SHAPE_ROOT: { return root(point, figure); }
        case SHAPE_SPIKE: { return spike(point, figure); }
        case SHAPE_CRYSTALS: { return crystals(point, figure); }
        case SHAPE_ARCH: { return arch(point, figure); }
        case SHAPE_TOWER: { return tower(point, figure); }
        case SHAPE_LANTERN: { return lantern(point, figure); }
        default: { return fall(point, figure); }
    }
}

@compute @workgroup_size(LANES)
fn draw_ornaments(
    @builtin(workgroup_id) group: vec3u,
    @builtin(local_invocation_index) lane: u32,
) {
    let number = u32(ornament_sites.origins[group.x].x);
    let site = site_at(number);
    let ornament = site.ornament;
    let side = i32(textureDimensions(drafts).x);
    let size = site.high - site.low;
    let rank = (number % SITES_IN_HALL + 1u) << PAINT_RANK_SHIFT;
    for (var index = i32(lane); index < size.x * size.y; index += LANES) {
        let position = site.low + vec2i(index % size.x, index / size.x);
        let point = vec2f((position - site.root) * vec2i(1, site.direction));
        let mark = mark_of(ornament.shape, point, Figure(site.height, site.seed));
        let paint = rank
            | (ornament.is_solid * PAINTS_BLOCK)
            | (draft_shade(mark.lightness) << PAINT_SHADE_SHIFT)
            | select(ornament.body, ornament.trim, mark.part == TRIM);
        let texel = position - site.draft_corner + vec2i(0, i32(site.arrival) * side);
        if mark.part != NOTHING {
            atomicMax(&paints[paint_index(texel, side)], paint);
        }
    }
}
