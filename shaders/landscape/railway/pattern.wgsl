// Patterns that fade to their mean as they become finer than a pixel, which is `blur` wide.

#import "shared/random.wgsl"
#import "shared/salts.wgsl"

// A point of a model's surface.
struct Spot {
    at: vec3f,
    normal: vec3f,
    blur: vec3f,
}

// The share of a pixel that is within `half_width` of 0.
fn band(x: f32, half_width: f32, blur: f32) -> f32 {
    let ends = clamp(x + vec2f(-0.5, 0.5) * blur, vec2f(-half_width), vec2f(half_width));
    return (ends.y - ends.x) / blur;
}

// The same for a band in the middle of every `period`.
fn bands(x: f32, period: f32, half_width: f32, blur: f32) -> f32 {
    let ends = (x + vec2f(-0.5, 0.5) * blur) / period;
    let duty = 2.0 * half_width / period;
    let begun = clamp(fract(ends) - 0.5 + 0.5 * duty, vec2f(0.0), vec2f(duty));
    let passed = floor(ends) * duty + begun;
    return saturate((passed.y - passed.x) * period / blur);
}

// The share of a pixel that is within a box round 0, with rounded corners.
fn panel(at: vec2f, half_size: vec2f, radius: f32, blur: f32) -> f32 {
    let outside = length(max(abs(at) - half_size + radius, vec2f(0.0))) - radius;
    return saturate(0.5 - outside / blur) * saturate(2.0 * radius / blur + 0.5);
}

// From -1 to 1 in each cell of a unit grid.
fn speckle(at: vec2f, blur: f32) -> f32 {
    return (2.0 * chance_at(vec2i(floor(at)), SALT_RAILWAY_SPECKLE) - 1.0) * saturate(1.5 - blur);
}

// Call it from a fragment shader, before any branch.
fn spot_at(at: vec3f, normal: vec3f) -> Spot {
    return Spot(at, normal, max(fwidth(at), vec3f(1e-3)));
}
