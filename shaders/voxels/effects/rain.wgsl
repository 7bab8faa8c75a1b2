// Rain. None falls under the skyline, so roofs give shelter.

#import "shared/sky/rain.wgsl"
#import "voxels/draw/atmosphere.wgsl"
#import "voxels/cell.wgsl"

var skyline: texture_2d<f32>;

fn origin_within(box: i32) -> vec2f {
    return vec2f(world_origin() & vec2i(box - 1));
}

fn is_sheltered(point: vec3f) -> bool {
    let column = (vec2i(floor(point.xz)) + outlook.coarse_slot * WIDTH) >> vec2u(1u);
    let roof = textureLoad(skyline, coarse_texel(column), 0).r - 1.0;
    return point.y <= roof || medium.liquid.a != 0.0;
}
