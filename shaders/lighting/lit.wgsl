// The light that falls on a point in the view.

#import "lighting/sunlight.wgsl"

var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var light: texture_2d<f32>;
var sunlight: texture_2d<f32>;
var bilinear: sampler;

// Where a tile is on the textures that cover the view, in their texels.
fn in_units(tile: vec2i) -> vec2f {
    return (vec2f(tile - cascades.origin) + 0.5) / UNIT - vec2f(cascades.view_unit);
}

// Where one tile is on `sunlight`, and how that changes with each tile to the right and up.
struct Beams {
    start: vec2f,
    steps: mat2x2f,
}

fn beams_from(tile: vec2i) -> Beams {
    let size = vec2f(textureDimensions(sunlight));
    let point = in_units(tile);
    let lean = daylight.direct.w;
    return Beams(
        vec2f(beam_at(point, lean, size.y), point.y) / size,
        mat2x2f(vec2f(1.0, 0.0) / size / UNIT, vec2f(-lean, 1.0) / size / UNIT),
    );
}

fn sun_at(beams: Beams, tiles: vec2f) -> vec4f {
    return textureSampleLevel(sunlight, bilinear, beams.start + beams.steps * tiles, 0.0);
}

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
    let coordinates = in_units(tile) / vec2f(textureDimensions(light));
    let sun = sun_at(beams_from(tile), vec2f(0.0));
    let diffuse = textureSampleLevel(light, bilinear, coordinates, 0.0);
    let direct = sun.rgb * daylight.direct.rgb;
    return Illumination(diffuse.rgb, direct, mix(1.0, sun.g, sun.a), diffuse.a, coordinates);
}
