// Where the clouds are, and their shadows.

#import "landscape/outlook.wgsl"
#import "shared/sky/clouds.wgsl"

// Metres: the layer's height above the eye, and its drift in a second.
const CEILING = 1500.0;
const DRIFT = 6.0;

fn cloud_point(offset: vec2f) -> vec2i {
    return outlook.origin / UNITS_IN_METRE + vec2i(floor(offset + cloud_drift(DRIFT)));
}

fn sun_through_clouds(place: vec2f, cloudiness: f32) -> f32 {
    let point = cloud_point(place + offset_to_clouds(outlook.to_light, CEILING));
    return 1.0 - 0.7 * smoothstep(0.0, 0.25, bank(point) + 0.08 - cloud_threshold(cloudiness));
}
