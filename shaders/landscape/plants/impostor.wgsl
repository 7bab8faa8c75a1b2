// Draws each far plant as one quad with the nearest of its pictures, and each shadow likewise.

#import "landscape/plants/instance.wgsl"
#import "landscape/plants/sunlit.wgsl"
#import "landscape/surface.wgsl"

var list: texture_2d<u32>;
var impostors: texture_2d_array<f32>;
var bilinear: sampler;

// One view dissolves into the next over this share of the angle between them.
const DISSOLVE = 0.15;
const CUT_OUT = 0.38;
// Beyond this level a view would run into its neighbours.
const COARSEST = 4.0;

struct Quad {
    position: vec3f,
    // From -1 to 1.
    side: vec2f,
    // The column and the row of its view, the texture's level, and its form.
    picture: vec4f,
}

// `pixel` is the side of one there, in metres.
fn quad_of(plant: Instance, corner: u32, to_viewer: vec3f, pixel: f32) -> Quad {
    let widening = f32(plant.extra) / WIDENING_STEPS;
    let outline = outlines[plant.form].xy * plant.size * vec2f(widening, 0.8 + 0.2 * widening);
    // From below it stays upright.
    let raised = normalize(vec3f(to_viewer.x, max(to_viewer.y, 0.0), to_viewer.z + 1e-6));
    // Straight from above, rounding may take it past 1.
    let sine = min(raised.y, 1.0);
    let extent = half_extent(outline, sine);
    let side = 2.0 * vec2f(f32(corner & 1u), f32(corner >> 1u)) - 1.0;
    let middle = plant.root + vec3f(0.0, 0.5 * outline.y, 0.0);
    let sway = sway_of(plant, 0.5 + 0.5 * side.y * sqrt(1.0 - sine * sine));

    let column = fract((atan2(raised.z, raised.x) - yaw_of(plant)) / TAU) * VIEWS.x;
    let row = min(asin(sine) / ROW_ELEVATION, VIEWS.y - 1.0);
    let texels = f32(textureDimensions(impostors).x) / VIEWS.x;
    let level = clamp(round(log2(texels * pixel / max(extent.x + extent.y, 1e-6))), 0.0, COARSEST);
    let position = middle + axes_from(raised) * (side * extent) + sway;
    return Quad(position, side, vec4f(column, row, level, f32(plant.form)));
}

fn picture_at(side: vec2f, picture: vec4f, noise: f32) -> vec4f {
    var view = floor(picture.xy + 0.5 + DISSOLVE * noise);
    view.x = select(view.x, 0.0, view.x == VIEWS.x);
    let uv = (view + 0.5 + side * vec2f(0.495, -0.495)) / VIEWS;
    return textureSampleLevel(impostors, bilinear, uv, i32(picture.w), picture.z);
}

struct Fragment {
    @builtin(position) position: vec4f,
    // `z` is its share of the sun.
    @location(0) side: vec3f,
    @location(1) @interpolate(flat, either) picture: vec4f,
    @location(2) @interpolate(flat, either) tint: vec3f,
}

@vertex
fn to_eye(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fragment {
    let plant = instance_in(list, instance * RUN + index / 4u, listed.y);
    let offset = outlook.eye - plant.root - vec3f(0.0, 0.5 * outlines[plant.form].y, 0.0);
    let to_eye = normalize(offset);
    let quad = quad_of(plant, index % 4u, to_eye, length(offset) * outlook.pixel_size);
    // Its crown is lit as a ball is.
    let normal = axes_from(to_eye) * quad.side * 0.9 + 0.55 * to_eye;
    return Fragment(
        outlook.to_screen * vec4f(quad.position, 1.0),
        vec3f(quad.side, dot(normal, outlook.to_light)),
        quad.picture,
        sqrt(tint_of(plant)),
    );
}

@fragment
fn cover(fragment: Fragment) -> @location(0) vec4f {
    let noise = dissolve_at(fragment.position.xy) - 0.5;
    let texel = picture_at(fragment.side.xy, fragment.picture, noise);
    if texel.a < CUT_OUT {
        discard;
    }
    let sun = sun_on_leaves(fragment.side.z * outlook.to_light);
    return vec4f(texel.rgb / texel.a * fragment.tint, sun / MOST_SUN);
}

struct Shadow {
    @builtin(position) position: vec4f,
    @location(0) side: vec2f,
    @location(1) @interpolate(flat, either) picture: vec4f,
}

@vertex
fn to_sun(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Shadow {
    let plant = instance_in(list, instance * RUN + index / 4u, listed.z);
    let quad = quad_of(plant, index % 4u, outlook.to_light, outlook.shadow_radius / 512.0);
    // Its upper part stands behind the crown's middle, so that a plant shades little of itself.
    let behind = outlines[plant.form].x * plant.size * 0.4 * (1.0 + quad.side.y);
    let position = vec4f(quad.position - outlook.to_light * behind, 1.0);
    return Shadow(outlook.to_shadow_map * position, quad.side, quad.picture);
}

@fragment
fn cast_shadow(shadow: Shadow) {
    if picture_at(shadow.side, shadow.picture, 0.0).a < 0.5 {
        discard;
    }
}
