// One layer of cloud, from the tile mode's noise. The importer declares `outlook`.

#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
#import "shared/sky/color.wgsl"

fn bank(point: vec2i) -> f32 {
    return plane_noise(point, 12u, SALT_CLOUD_BANKS.x)
        + 0.5 * plane_noise(point, 11u, SALT_CLOUD_BANKS.y);
}

// The noise above which there is cloud.
fn cloud_threshold(cloudiness: f32) -> f32 {
    return mix(0.85, -0.9, mix(cloudiness, 1.0, daylight.overcast));
}

// Where a ray meets the layer, which curves down to the horizon as a planet's does.
fn offset_to_clouds(direction: vec3f, height: f32) -> vec2f {
    return direction.xz * height / (max(direction.y, 0.0) + 0.09);
}

// It goes one way and then back, so that it does not jump when the seconds wrap.
fn cloud_drift(speed: f32) -> vec2f {
    return vec2f(speed * abs(outlook.seconds - PERIOD / 2), 0.0);
}

// Premultiplied.
fn cloud_at(point: vec2i, direction: vec3f, cloudiness: f32) -> vec4f {
    let broad = bank(point);
    let billows = 0.34 * abs(plane_noise(point, 10u, SALT_CLOUD_PUFFS.x))
        + 0.2 * abs(plane_noise(point, 9u, SALT_CLOUD_PUFFS.y))
        + 0.1 * plane_noise(point, 8u, SALT_CLOUD_PUFFS.z);
    let thickness = broad + billows - cloud_threshold(cloudiness);
    // Edges are bright, and so is the side on which the bank thins out towards the light.
    let thinning =
        broad - bank(point + vec2i((outlook.to_light.xz - 0.6 * direction.xz) * 640.0));
    let lit = saturate(0.85 - 0.75 * saturate(thickness) + 0.9 * thinning + billows);
    let shadow = mix(daylight.clouds.rgb, daylight.zenith.rgb, 0.45) * 0.75;
    let silver = pow(saturate(dot(direction, outlook.to_light)), 12.0) * daylight.glow.rgb * lit;
    let cover = 0.96 * smoothstep(0.0, 0.22, thickness) * smoothstep(0.0, 0.16, direction.y);
    return vec4f(mix(shadow, 1.1 * daylight.clouds.rgb, lit) + silver, 1.0) * cover;
}
