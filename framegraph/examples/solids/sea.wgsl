// Fills what the solids have left with the sea and the sky.
#import "cover.wgsl"
#import "light.wgsl"

var reflection: texture_2d<f32>;
var clamping: sampler;

fn cloudy_sky(ray: vec3f) -> vec3f {
    let at = ray.xz / (ray.y + 0.12) * vec2f(0.05, 0.07);
    let density = fractal(at, vec2i(16));
    let lit = saturate(0.55 + 6.0 * (density - fractal(at + 0.008 * camera.sun.xz, vec2i(16))));
    let cloud = mix(vec3f(0.55, 0.52, 0.66), vec3f(1.7, 1.25, 0.95), lit);
    return mix(sky(ray), cloud, smoothstep(0.5, 0.75, density) * smoothstep(0.0, 0.07, ray.y));
}

fn waves(at: vec2f) -> f32 {
    return noise(at * vec2f(0.5, 1.1), vec2i(256)) + 0.35 * noise(at * vec2f(1.7, 3.1), vec2i(256));
}

fn sea(ray: vec3f, on_screen: vec2f) -> vec3f {
    let range = camera.eye.y / -ray.y;
    let position = camera.eye + range * ray;
    let at = position.xz;
    let wave = waves(at);
    let beside = vec2f(waves(at + vec2f(0.1, 0)), waves(at + vec2f(0, 0.1)));
    // Far waves are smaller than a pixel.
    let slope = (beside - wave) * exp(-range / 110.0);
    let normal = normalize(vec3f(-slope.x, 2.2, -slope.y));

    let depth = -land(at);
    let bed = mix(vec3f(0.22, 0.55, 0.42), vec3f(0.004, 0.085, 0.14), smoothstep(-0.6, 1.7, depth));
    let foam = 1.0 - smoothstep(0.0, 0.3, depth + 0.5 * wave - 0.35);
    let light = SUN * camera.sun.y * sunlit(position) + SKYLIGHT;
    let body = mix(bed, vec3f(0.85), 0.7 * foam) * light;

    let rippled = on_screen + slope * vec2f(0.04, 0.1);
    let solids = textureSampleLevel(reflection, clamping, rippled, 0.0);
    let above = solids.rgb + (1.0 - solids.a) * cloudy_sky(upward(reflect(ray, normal)));
    return through_haze(mix(body, above, fresnel(0.28, ray, normal)), position);
}

fn upward(ray: vec3f) -> vec3f {
    return vec3f(ray.x, abs(ray.y), ray.z);
}

@fragment
fn sea_and_sky(fragment: Cover) -> @location(0) vec4f {
    let far = camera.from_screen * vec4f(fragment.place, 1, 1);
    let ray = normalize(far.xyz / far.w - camera.eye);
    if ray.y > -1e-3 {
        return vec4f(cloudy_sky(upward(ray)), 1);
    }
    return vec4f(sea(ray, texture_place(fragment)), 1);
}
