// The water in the soil: a share of what it can hold, for each cell of eight by eight tiles. It is
// 0 in a cell that has neither soil nor water, or has not been looked at yet.

#import "world/generate/landscape.wgsl"

const SOIL_CELL = 8;
const SOIL_CELL_SHIFT = u32(firstTrailingBit(SOIL_CELL));
// Each cell, and each chunk's roots, have one of this many slow turns.
const SOIL_TURNS = 16u;
const SOIL_TICKS = f32(SOIL_TURNS * SLOW_TURN);
// Soil that gets no rain loses all but 1/e of its water in this many ticks, which is 30 minutes.
const DRYING_TICKS = 180000.0;
// Turf wilts at this share of the usual water, and so do plants that need more than that.
const WILTING_SHARE = 0.4;
const LEAST_WATER = 0.001;

fn soil_turn() -> u32 {
    return clock.tick / SLOW_TURN % SOIL_TURNS;
}

fn soil_index(position: vec2i) -> u32 {
    return cell_index(position, SOIL_CELL_SHIFT);
}

// What the soil holds in a usual year, as plants were placed for. Empty terrain is mild.
fn usual_water(x: i32) -> f32 {
    return select(mix(0.05, 0.72, climate_at(x).y), 0.45, clock.is_empty == 1u);
}
