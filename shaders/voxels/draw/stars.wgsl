// The sun, the moon and the stars, which no liquid lets through.

#import "shared/sky/bodies.wgsl"
#import "voxels/draw/atmosphere.wgsl"

fn sky_clearness() -> f32 {
    return 1.0 - medium.liquid.a;
}
