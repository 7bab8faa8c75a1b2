// The maps that plants are placed by. They cover a column of chunks and half a chunk on each side,
// so that a plant sees the same neighbours whichever column is generated first.

#import "host/world"

const MAP_MARGIN = CHUNK / 2;
const MAP_WIDTH = CHUNK + 2 * MAP_MARGIN;
// The column of the horizon at which the maps start.
const MAP_START = (HORIZON - MAP_WIDTH) / 2;

// Height, slope, moisture and temperature, each from 0 to 1.
alias Habitat = vec4f;
