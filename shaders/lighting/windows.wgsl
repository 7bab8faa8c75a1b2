// The backdrop has cells of a few pixels, and is drawn in square windows of cells. The texture
// `windows` lists those that show, each as its column and above bit 16 its row.

#import "shared/linear.wgsl"

const BACKDROP_CELL = 4;
const WINDOW = 8;
