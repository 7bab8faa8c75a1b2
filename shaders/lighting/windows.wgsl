// The backdrop has cells of a few pixels, and is drawn in windows of cells. The texture
// `windows` lists those that show, each as its column and above bit 16 its row.

#import "shared/linear.wgsl"

const BACKDROP_CELL = 4;
// Even the largest screen has no more of them than one dispatch can have workgroups.
const WINDOW = vec2u(16, 8);
