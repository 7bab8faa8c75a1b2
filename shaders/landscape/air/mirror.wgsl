// What calm water would mirror, at a fraction of the picture's size.

#import "landscape/air/cloud_layer.wgsl"
#import "landscape/air/water_plane.wgsl"

struct Params { cloudiness: f32 }

var<uniform> params: Params;
var radiance: texture_2d<f32>;
var reflections: texture_storage_2d<rgba16float, write>;

const STEPS = 18;

// Follows the mirrored ray over the picture. Where it finds nothing, the sky is mirrored.
@compute @workgroup_size(8, 8)
fn mirror(@builtin(global_invocation_id) id: vec3u) {
    let pixel = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(reflections)) * screen_size();
    let ray = ray_through(pixel);
    let reach = to_water(ray);
    let direction = normalize(vec3f(ray.x, abs(ray.y), ray.z));
    let point = cloud_point(ray.xz * reach + offset_to_clouds(direction, CEILING));
    let cloud = cloud_at(point, direction, params.cloudiness);
    var color = sky_color(direction) * (1.0 - cloud.a) + cloud.rgb;

    // On the screen the ray is a line to its vanishing point, along which 1 / depth falls evenly.
    let far = outlook.to_screen * vec4f(direction, 0.0);
    let end = pixel_of(far.xy / max(far.w, 1e-3));
    let steps = STEPS * i32(reach > 0.0 && far.w > 0.0 && reach < 1.5 * depth_at(pixel));
    var span = vec2f(0.0, 1.0);
    var is_found = false;
    for (var step = 1; step <= steps; step++) {
        // It strides until it has passed behind something, and then halves the last stride.
        let stride = min(span.x + 1.0 / (STEPS - 5), 0.995);
        let share = select(stride, (span.x + span.y) / 2.0, is_found);
        let other = mix(pixel, end, share);
        if any(other < vec2f(0.0)) || any(other >= screen_size()) {
            break;
        }
        let behind = reach / (1.0 - share) / depth_at(other);
        if behind > 1.0 && depth_at(other) > 0.9 * reach {
            span.y = share;
            is_found = true;
        } else {
            span.x = share;
        }
    }
    if is_found {
        let other = mix(pixel, end, span.y);
        let inside = saturate(8.0 * other.y / outlook.height);
        color = mix(color, textureLoad(radiance, vec2i(other), 0).rgb, inside);
    }
    textureStore(reflections, id.xy, vec4f(color, 1.0));
}
