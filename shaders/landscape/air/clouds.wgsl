// The clouds, at a quarter of the picture's size.

#import "landscape/air/cloud_layer.wgsl"

struct Params { cloudiness: f32 }

var<uniform> params: Params;
var clouds: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(8, 8)
fn paint_clouds(@builtin(global_invocation_id) id: vec3u) {
    let pixel = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(clouds)) * screen_size();
    let direction = normalize(ray_through(pixel));
    let point = cloud_point(offset_to_clouds(direction, CEILING));
    textureStore(clouds, id.xy, cloud_at(point, direction, params.cloudiness));
}
