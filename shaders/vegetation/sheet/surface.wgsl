// What the draws of the specimen sheet share: a point on a surface, and the light that it gets.

#import "host/vegetation"
#import "host/world"
#import "vegetation/sheet/meshes.wgsl"

struct Params { from_sun: u32 }

var<uniform> params: Params;
var<storage, read> panels: array<SheetPanel>;
var<storage, read> solid_forms: array<SolidForm>;
var palette: texture_2d<f32>;
var shadow_map: texture_depth_2d;
var shadow_test: sampler_comparison;

// In pixels: a surface is tested this far off itself, so that it casts no shadow on itself.
const SHADOW_OFFSET = 3.0;
// Of a lawn's radius.
const LAWN_DEPTH = 0.035;

struct Surface {
    @builtin(position) pixel: vec4f,
    @location(0) in_shadow_map: vec3f,
    // The cosine to the sun, the light from the sky, and two numbers for a shader's own use.
    @location(1) light: vec4f,
    @location(2) @interpolate(flat, either) material: u32,
}

// Each record is drawn once for each view.
fn panel_of(form: u32, instance: u32) -> SheetPanel {
    return panels[form * SHEET_VIEWS + instance % SHEET_VIEWS];
}

fn surface_at(panel: SheetPanel, position: vec3f, normal: vec3f, openness: f32) -> Surface {
    let point = vec4f(position, 1.0);
    let pixel = select(panel.to_screen * point, panel.to_shadow_map * point, params.from_sun == 1u);
    let offset = (normal + panel.to_sun) * SHADOW_OFFSET * panel.pixel / 2.0;
    let from_sun = (panel.to_shadow_map * (point + vec4f(offset, 0.0))).xyz;
    let light = vec4f(dot(normal, panel.to_sun), openness * (0.65 + 0.35 * normal.y), 0.0, 0.0);
    return Surface(pixel, from_sun * vec3f(0.5, -0.5, 1.0) + vec3f(0.5, 0.5, 0.0), light, 0u);
}

fn sunlit(surface: Surface) -> f32 {
    let texel = 1.0 / vec2f(textureDimensions(shadow_map));
    var sum = 0.0;
    for (var tap = 0u; tap < 4u; tap++) {
        let at = surface.in_shadow_map.xy + (vec2f(vec2u(tap % 2u, tap / 2u)) * 2.0 - 1.0) * texel;
        sum += textureSampleCompareLevel(shadow_map, shadow_test, at, surface.in_shadow_map.z);
    }
    return sum / 4.0;
}

// From 0, in the deepest shade, to 1. Leaves let some sun through, so it wraps round them.
fn brightness(surface: Surface) -> f32 {
    let sun = saturate(0.25 + 0.75 * surface.light.x) * mix(0.15, 1.0, sunlit(surface));
    return 0.52 * sun + 0.5 * surface.light.y;
}

// A material's colours run from its deepest shade to full light, as on a flat plant.
fn shade_of(material: u32, share: f32) -> vec3f {
    let along = saturate(share) * (SHADES - 1.0);
    let darker = textureLoad(palette, vec2i(i32(along), i32(material)), 0);
    let lighter = textureLoad(palette, vec2i(i32(ceil(along)), i32(material)), 0);
    return mix(darker.rgb, lighter.rgb, fract(along));
}
