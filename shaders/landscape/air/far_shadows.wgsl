// The shadows of hills and clouds. For each place: the height, from the eye's, below which the sun
// is hidden, and how much of it the clouds let through.

#import "landscape/air/cloud_layer.wgsl"
#import "landscape/air/sunlight.wgsl"

struct Params { cloudiness: f32 }

var<uniform> params: Params;
var next_far_shadows: texture_storage_2d_array<rgba16float, write>;

const STEPS = 14;
// In metres: no hill casts a longer shadow.
const FURTHEST = 8000.0;

@compute @workgroup_size(8, 8)
fn march(@builtin(global_invocation_id) id: vec3u) {
    let own_level = far_shadow_level(id.z);
    let texel = texel_metres(own_level);
    // The texture wraps round, as the clipmap does.
    let from_eye = vec2f(id.xy) - in_texels(vec2f(0.0), own_level);
    let place = (fract(from_eye / FAR_SHADOW_TEXELS + 0.5) - 0.5) * FAR_SHADOW_TEXELS * texel;
    let along = outlook.to_light / max(length(outlook.to_light.xz), 1e-3);

    // Each step reads the level that is held at its distance, whether or not it is drawn there.
    let start = in_texels(place, LEVELS - 1u) * f32(1u << (LEVELS - 1u));
    let finest = texel_metres(0u);
    let reach = outlook.reach;
    let lift = outlook.lift;
    let growth = pow(FURTHEST / (2.0 * texel), 1.0 / STEPS);
    // Nothing behind the eye is in the picture, unless it looks steeply up or down.
    let is_behind = dot(place, outlook.forward.xz) < -8.0 * texel && abs(outlook.forward.y) < 0.6;
    let last = select(FURTHEST, 0.0, is_behind);

    var highest = -1e4;
    var away = 2.0 * texel;
    loop {
        let distance = length(vec3f(place + along.xz * away, lift));
        let held = u32(max(ceil(log2(distance / (LEVEL_RANGE * finest))), 0.0));
        let level = clamp(held, own_level, LEVELS - 1u);
        let other = (start + along.xz * away / finest) / f32(1u << level);
        let height = height_of(vec2i(round(other)), level) - along.y * away;
        highest = max(highest, select(-1e4, height, distance < reach));
        continuing {
            away *= growth;
            break if away >= last;
        }
    }
    let sun = sun_through_clouds(place, params.cloudiness);
    let shadows = vec4f(highest - outlook.eye.y, sun, 0.0, 0.0);
    textureStore(next_far_shadows, id.xy, id.z, shadows);
}
