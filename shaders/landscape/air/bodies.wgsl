// The sun, the moon and the stars.

#import "landscape/outlook.wgsl"
#import "shared/sky/bodies.wgsl"

fn sky_clearness() -> f32 {
    return 1.0;
}
