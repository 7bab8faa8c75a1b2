// Rain. None falls under the ground, so a tunnel is dry.

#import "landscape/ground/clipmap.wgsl"
#import "shared/sky/rain.wgsl"

fn origin_within(box: i32) -> vec2f {
    return vec2f(outlook.origin & vec2i(box * UNITS_IN_METRE - 1)) / UNITS_IN_METRE;
}

fn is_sheltered(point: vec3f) -> bool {
    return point.y < max(drawn_height(point.xz), 0.0);
}
