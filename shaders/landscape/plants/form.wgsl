// A form as it is drawn: a list of parts, each one quad, within a cylinder. Lengths are metres.

#import "host/woodland"

// For each form: its radius, its height, its parts, and how many of those make its outline.
var<uniform> outlines: array<vec4f, PLANT_FORMS>;

// The quads that one instance draws.
const RUN = 64u;
// The layers of the plants' textures.
const BARK = 0u;
const BROAD_LEAVES = 1u;
const NARROW_LEAVES = 2u;

// The impostors of a form: so many round it, in so many rows, each row this much further above it.
const VIEWS = vec2f(6.0, 3.0);
const ROW_ELEVATION = radians(36.0);

// The half width and half height of a form's cylinder, seen from this sine above the horizon.
fn half_extent(outline: vec2f, sine: f32) -> vec2f {
    let cosine = sqrt(1.0 - sine * sine);
    let ellipse = length(vec2f(0.5 * outline.y * cosine, outline.x * sine));
    return vec2f(outline.x, ellipse + 0.6 * sine * cosine * min(outline.x, 0.5 * outline.y));
}

// Right and up, for one who looks from this direction.
fn axes_from(to_viewer: vec3f) -> mat2x3f {
    let right = normalize(vec3f(to_viewer.z, 0.0, -to_viewer.x + 1e-6));
    return mat2x3f(right, cross(to_viewer, right));
}
