// The backdrop has cells of a few pixels, and is drawn in square windows of cells.

const BACKDROP_CELL = 4;
const WINDOW = 8;
