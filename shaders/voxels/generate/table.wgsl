// The generator's parameters, and its ways of drawing lots.

#import "host/voxels"
#import "voxels/salts.wgsl"
#import "shared/space_noise.wgsl"

var<uniform> terrain: TerrainTable;

const NOTHING = 0u;

fn land_salt(salt: u32) -> u32 {
    return hash(terrain.seed + hash(salt));
}

// A column's own number for one purpose, from 0 up to 1.
fn roll_at(position: vec2i, salt: u32) -> f32 {
    return chance_at(position, land_salt(salt));
}

// Of four `values`, the one whose share of the odds the roll falls in.
fn weigh(bounds: vec4f, values: vec4u, roll: f32, otherwise: u32) -> u32 {
    let is_below = vec4f(roll) < bounds;
    let later = select(select(otherwise, values.w, is_below.w), values.z, is_below.z);
    return select(select(later, values.y, is_below.y), values.x, is_below.x);
}

fn choose(odds: Odds, roll: f32, otherwise: u32) -> u32 {
    return weigh(odds.bounds, odds.choices, roll, otherwise);
}
