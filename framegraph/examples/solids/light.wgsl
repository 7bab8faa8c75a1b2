// The sun, the sky and the haze.
#import "instances.wgsl"

var shadows: texture_depth_2d_array;
var comparing: sampler_comparison;

const SUN = vec3f(4.0, 2.7, 1.5);
const SKYLIGHT = vec3f(0.26, 0.36, 0.56);

fn sky(ray: vec3f) -> vec3f {
    let sunward = 0.5 + 0.5 * dot(normalize(ray.xz + 1e-6), normalize(camera.sun.xz));
    let horizon = mix(vec3f(0.42, 0.6, 0.85), vec3f(2.0, 1.15, 0.5), sunward * sunward);
    return mix(vec3f(0.05, 0.22, 0.62), horizon, exp(-9.0 * max(ray.y, 0.0)));
}

fn through_haze(color: vec3f, position: vec3f) -> vec3f {
    let offset = position - camera.eye;
    let clarity = exp(-camera.haze * max(length(offset) - 75.0, 0.0));
    return mix(sky(normalize(vec3f(offset.x, 0, offset.z))), color, clarity);
}

// How much of the sun a point sees, by the finest cascade that holds it.
fn sunlit(position: vec3f) -> f32 {
    let texel = 1.0 / vec2f(textureDimensions(shadows));
    for (var cascade = 0; cascade < 2; cascade++) {
        let place = camera.to_shadow[cascade] * vec4f(position, 1);
        if all(abs(place.xy) < vec2f(0.99)) {
            let centre = place.xy * vec2f(0.5, -0.5) + 0.5;
            var sum = 0.0;
            for (var tap = 0; tap < 9; tap++) {
                let at = centre + texel * vec2f(vec2i(tap % 3, tap / 3) - 1);
                sum += textureSampleCompareLevel(shadows, comparing, at, cascade, place.z);
            }
            return sum / 9.0;
        }
    }
    return 1.0;
}

// The share of light that a surface mirrors.
fn fresnel(head_on: f32, ray: vec3f, normal: vec3f) -> f32 {
    return mix(head_on, 1.0, pow(saturate(1.0 + dot(ray, normal)), 5.0));
}
