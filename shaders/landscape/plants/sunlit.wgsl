// Leaves let light through, so their far side is never quite dark.

#import "landscape/outlook.wgsl"

fn sun_on_leaves(normal: vec3f) -> f32 {
    let facing = saturate(0.42 + 0.58 * dot(normal, outlook.to_light));
    return 0.1 + facing * facing;
}
