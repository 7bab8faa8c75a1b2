// The maps that plants are placed by. They cover a column of chunks and half a chunk on each side,
// so that a plant sees the same neighbours whichever column is generated first.

#import "host/vegetation"
#import "host/world"

const MAP_MARGIN = CHUNK / 2;
const MAP_WIDTH = CHUNK + 2 * MAP_MARGIN;
// The column of the horizon at which the maps start.
const MAP_START = (HORIZON - MAP_WIDTH) / 2;

// Height, slope, moisture and temperature, each from 0 to 1.
alias Habitat = vec4f;

// A column's `is_firm` for soil that is not where the generator left it.
const MADE_GROUND = 2u;

// The loaded columns take turns to be sown, and a view of the usual size has about ten.
const TICKS_BETWEEN_VISITS = 10.0 * SOWING_EVERY;
