// The light that falls on a point in the view.

#import "lighting/sunlight.wgsl"

var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var light: texture_2d<f32>;
var sunlight: texture_2d<f32>;
var bilinear: sampler;

struct Illumination {
    // From all round, and from the sun or the moon.
    diffuse: vec3f,
    direct: vec3f,
    // The share of the sun's beam that gets here.
    sunniness: f32,
    // 0 if the light's nodes are off and everything is simply lit, else 1.
    is_worked_out: f32,
    // Where it is on the textures that cover the view.
    coordinates: vec2f,
}

fn illumination_at(tile: vec2i) -> Illumination {
    let point = (vec2f(tile - cascades.origin) + 0.5) / UNIT - vec2f(cascades.view_unit);
    let coordinates = point / vec2f(textureDimensions(light));
    let beams = vec2f(textureDimensions(sunlight));
    let sun = textureSampleLevel(sunlight, bilinear, vec2f(beam_at(point, daylight.direct.w, beams.y), point.y) / beams, 0.0);
    let diffuse = textureSampleLevel(light, bilinear, coordinates, 0.0);
    return Illumination(diffuse.rgb, sun.rgb * daylight.direct.rgb, mix(1.0, sun.g, sun.a), diffuse.a, coordinates);
}
