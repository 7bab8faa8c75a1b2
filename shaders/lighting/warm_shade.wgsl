// Shades the tiles, with the glow of those that are hot.

#import "lighting/shade_tiles.wgsl"
#import "lighting/warm.wgsl"
