// How much of the sun or the moon a point sees: by the shadow map near the eye (thesis 5.4.1), and
// by the height of the shadows' surface everywhere else.

#import "voxels/outlook.wgsl"

var shadow_map: texture_depth_2d;
var shadow_sampler: sampler_comparison;
var shadow_heights: texture_2d<f32>;
var bilinear: sampler;

fn sunlight_at(position: vec3f, normal: vec3f) -> f32 {
    // Stepping off the face keeps it from shading itself.
    let texel = 2.0 * SHADOW_RADIUS / f32(textureDimensions(shadow_map).x);
    let clip = outlook.to_shadow_map * vec4f(position + normal * (1.6 * texel + 0.02), 1.0);
    let near = textureSampleCompareLevel(
        shadow_map,
        shadow_sampler,
        clip.xy * vec2f(0.5, -0.5) + 0.5,
        clip.z,
    );

    let above = position + 1.5 * normal;
    let height = textureSampleLevel(
        shadow_heights,
        bilinear,
        above.xz / (COARSE_ACROSS * WIDTH) + 0.5,
        0.0,
    ).r;
    let far = smoothstep(-1.5, 1.5, above.y - height);

    // Far behind the map's middle, its depths end.
    let remoteness = max(max(abs(clip.x), abs(clip.y)), 1.0 - (1.0 - clip.z) * 20.0);
    return mix(near, far, smoothstep(0.85, 0.99, remoteness));
}
