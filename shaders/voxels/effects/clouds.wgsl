// The clouds, at a quarter of the picture's size.

#import "shared/sky/clouds.wgsl"
#import "voxels/outlook.wgsl"

struct Params {
    cloudiness: f32,
    // Above the eye, in blocks.
    height: f32,
}

var<uniform> params: Params;
var clouds: texture_storage_2d<rgba16float, write>;

// The noise takes whole numbers, so it is given so many to a block.
const STEPS = 16;
const DRIFT = 1.5;

@compute @workgroup_size(8, 8)
fn paint_clouds(@builtin(global_invocation_id) id: vec3u) {
    let pixel = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(clouds)) * screen_size();
    let direction = normalize(ray_through(pixel));
    let offset = offset_to_clouds(direction, params.height) + cloud_drift(DRIFT);
    let point = outlook.chunk * (WIDTH * STEPS) + vec2i((outlook.eye.xz + offset) * STEPS);
    textureStore(clouds, id.xy, cloud_at(point, direction, params.cloudiness));
}
