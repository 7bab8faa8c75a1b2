// The ground before the track is laid: from an elevation file, or else generated.

#import "landscape/ground/generator.wgsl"

var elevation: texture_2d<f32>;

// Beyond a file's edge the ground falls to its lowest height, over this many times its range.
const FALL = 4.0;
// Land falls no lower than this, so that an inland edge gets no coast.
const PLAIN = 12.0;

fn has_file() -> bool {
    return textureDimensions(elevation).x > 1u;
}

fn catmull_rom(t: f32) -> vec4f {
    return vec4f(0.0, 1.0, 0.0, 0.0) + t * (vec4f(-0.5, 0.0, 0.5, 0.0)
        + t * (vec4f(1.0, -2.5, 2.0, -0.5) + t * vec4f(-0.5, 1.5, -1.5, 0.5)));
}

// Bicubic, but never beyond the four nearest samples: so the sea stays level up to a cliff.
fn surveyed_height(point: vec2i) -> f32 {
    let last = vec2i(textureDimensions(elevation)) - 1;
    let spacing = vec2f(terrain.whole_spacing) + terrain.spacing_rest;
    // A float only guesses the sample. The rest is found in whole units, so it stays exact.
    let guess = vec2i(clamp(vec2f(point) / spacing, vec2f(0.0), vec2f(last)));
    let rest = vec2f(point - guess * terrain.whole_spacing) - vec2f(guess) * terrain.spacing_rest;
    let inside = clamp(rest / spacing, vec2f(-guess), vec2f(last - guess));
    let corner = guess + vec2i(floor(inside));
    let across = catmull_rom(fract(inside.x));
    let down = catmull_rom(fract(inside.y));

    var sum = 0.0;
    var bounds = vec2f(terrain.highest, terrain.lowest);
    for (var row = 0; row < 4 * i32(has_file()); row++) {
        let x = clamp(corner.x + vec4i(-1, 0, 1, 2), vec4i(0), vec4i(last.x));
        let z = clamp(corner.y + row - 1, 0, last.y);
        let samples = vec4f(
            textureLoad(elevation, vec2i(x.x, z), 0).r,
            textureLoad(elevation, vec2i(x.y, z), 0).r,
            textureLoad(elevation, vec2i(x.z, z), 0).r,
            textureLoad(elevation, vec2i(x.w, z), 0).r,
        );
        sum += down[row] * dot(across, samples);
        if row == 1 || row == 2 {
            bounds.x = min(bounds.x, min(samples.y, samples.z));
            bounds.y = max(bounds.y, max(samples.y, samples.z));
        }
    }
    let outside = length(rest - inside * spacing) / UNITS_IN_METRE;
    let fall = smoothstep(0.0, 1.0, outside / (FALL * (terrain.highest - terrain.lowest) + 100.0));
    let height = clamp(sum, bounds.x, bounds.y);
    return mix(height, max(terrain.lowest, min(height, PLAIN)), fall);
}

fn natural_height(point: vec2i, texel: f32) -> f32 {
    if has_file() {
        return surveyed_height(point);
    }
    return generated_height(point, texel);
}

// A file has the sea's surface and not its bed, so ground below this height is drawn as sea.
const SHORE = 0.4;

fn with_sea_bed(height: f32) -> f32 {
    return height - 5.0 * f32(has_file()) * (1.0 - smoothstep(0.0, SHORE, height));
}
