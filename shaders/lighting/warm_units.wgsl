// Averages tiles into units, with the glow of those that are hot.

#import "lighting/average.wgsl"
#import "lighting/warm.wgsl"
