// Finds the ground as it now is under the maps of the column being sown, so that seeds root on what
// the player has built or dug, and on nothing that has been buried.

#import "shared/salts.wgsl"
#import "vegetation/daylight.wgsl"
#import "vegetation/habitat.wgsl"

var<uniform> nursery: Nursery;
var tiles: texture_storage_2d<r32uint, read>;
var<storage, read_write> horizon: array<Column, HORIZON>;

// Under this much rock the search ends.
const BURIED = 48;

// The lowest and the highest tile of the chunks being sown.
fn sown_heights() -> vec2i {
    var rows = nursery.jobs[0].chunk.yy;
    for (var job = 1u; job < nursery.job_count; job++) {
        let row = nursery.jobs[job].chunk.y;
        rows = vec2i(min(rows.x, row), max(rows.y, row));
    }
    return rows * CHUNK + vec2i(0, CHUNK - 1);
}

@compute @workgroup_size(64)
fn find_seedbeds(@builtin(global_invocation_id) id: vec3u) {
    let column = MAP_START + i32(id.x);
    let x = nursery.jobs[0].chunk.x * CHUNK - MAP_MARGIN + i32(id.x);
    let heights = sown_heights();
    // Where there is lit ground at two heights, they take turns. Land that was left has one visit
    // only, which goes to the upper.
    var wanted = 1u + u32(nursery.absence == 0u) * (tick_salt(SALT_STOREYS) % 2u);
    var bed = horizon[column];
    bed.is_firm *= 1u - clock.is_empty;
    var roof = heights.y + 2 * SKY_HEIGHT;
    var thickness = 0;
    var is_flooded = false;
    for (var y = heights.y + SKY_HEIGHT; y >= heights.x && wanted > 0u && thickness < BURIED; y--) {
        let position = vec2i(x, y);
        let block = select(AIR, textureLoad(tiles, texel_of(position)).x, is_loaded(position));
        let is_ground = is_roof(block);
        if is_ground && roof - y > SKY_HEIGHT {
            let is_sowable = has_trait(block, IS_SOIL) && !is_flooded;
            let is_natural = y == horizon[column].height && clock.is_empty == 0u;
            let made = select(0u, MADE_GROUND, is_sowable);
            bed.is_firm = select(made, horizon[column].is_firm, is_natural);
            bed.height = y;
            wanted--;
        }
        roof = select(roof, y, is_ground);
        thickness = select(0, thickness + 1, is_ground);
        is_flooded = materials[id_of(block)].motion == LIQUID && !has_tag(block, TAG_LITTER);
    }
    horizon[column] = bed;
}
