// How much of the sun or the moon a point sees. Plants and the railway are in a shadow map round
// the eye. Hills and clouds are in three nested fields, which reach 12 km.

#import "landscape/ground/clipmap.wgsl"

var shadow_map: texture_depth_2d;
var shadow_sampler: sampler_comparison;
var far_shadows: texture_2d_array<f32>;
var repeating: sampler;

const FAR_SHADOW_TEXELS = 256.0;
// In texels. A field is trusted this far from the eye.
const FAR_SHADOW_RANGE = 124.0;

// The clipmap's level whose texels a field has.
fn far_shadow_level(field: u32) -> u32 {
    return LEVELS - 5u + 2u * field;
}

// `noise`, from 0 to 1, dissolves the border between two fields.
fn sun_past_hills(position: vec3f, noise: f32) -> f32 {
    let aside = abs(position.xz);
    let remoteness = max(aside.x, aside.y) * (1.0 + 0.15 * noise) / FAR_SHADOW_RANGE;
    let field = u32(remoteness > texel_metres(far_shadow_level(0u)))
        + u32(remoteness > texel_metres(far_shadow_level(1u)));
    let level = far_shadow_level(field);
    let uv = (in_texels(position.xz, level) + 0.5) / FAR_SHADOW_TEXELS;
    let found = textureSampleLevel(far_shadows, repeating, uv, field, 0.0);
    let softness = 4.0 + 0.3 * texel_metres(level);
    let seen = smoothstep(-1.5, 0.5, (position.y - outlook.eye.y - found.x) / softness) * found.y;
    return mix(seen, 0.85, smoothstep(0.85, 1.0, remoteness / texel_metres(far_shadow_level(2u))));
}

fn sun_past_plants(position: vec3f) -> f32 {
    let texel = 2.0 * outlook.shadow_radius / f32(textureDimensions(shadow_map).x);
    let clip = outlook.to_shadow_map * vec4f(position + outlook.to_light * 2.0 * texel, 1.0);
    let uv = clip.xy * vec2f(0.5, -0.5) + 0.5;
    let seen = textureSampleCompareLevel(shadow_map, shadow_sampler, uv, clip.z);
    let remoteness = max(
        distance(position.xz, outlook.shadow_centre) / outlook.shadow_radius,
        max(max(abs(clip.x), abs(clip.y)), abs(2.0 * clip.z - 1.0)),
    );
    return mix(seen, 1.0, smoothstep(0.8, 1.0, remoteness));
}
