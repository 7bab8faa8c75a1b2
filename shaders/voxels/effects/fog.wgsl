// What the eye looks through: air, thicker in rain and at dawn, or the liquid that it is in.

#import "host/lighting"
#import "lighting/display.wgsl"
#import "voxels/draw/lighting.wgsl"
#import "voxels/face.wgsl"
#import "voxels/traits.wgsl"

struct Params {
    // The blocks at which a little more than half is hidden.
    in_air: f32,
    in_liquid: f32,
}

var<uniform> params: Params;
var block_textures: texture_2d_array<f32>;
var<storage, read_write> found: Medium;

@compute @workgroup_size(1)
fn fog() {
    let cell = fine_cell(vec3i(floor(outlook.eye + vec3f(0.0, FREEBOARD, 0.0))));
    let traits = traits_of(block_in(cell));
    let levels = vec4f(light_in(cell)) / f32(FULL_LIGHT);
    let is_submerged = traits.look == LOOK_LIQUID;
    // A texture's last level is its mean colour.
    let tint =
        from_display(textureLoad(block_textures, vec2i(0), layer_for(traits.paints, 0u), 4).rgb);
    let lit = irradiance(
        CellLight(sqrt(levels), 1.0, vec3i(0), AIR),
        vec3f(0.0, 1.0, 0.0),
        0.3 * levels.a,
        1.0,
    );
    let mist =
        1.0 + 2.5 * outlook.rain + 0.6 * (1.0 - smoothstep(0.0, 0.35, abs(outlook.to_sun.y)));
    found = Medium(
        vec4f((tint + 0.12 * sqrt(tint) * vec3f(0.2, 1.0, 0.8)) * lit * 1.2, f32(is_submerged)),
        select(mist / params.in_air, 1.0 / params.in_liquid, is_submerged),
        1.0,
        select(saturate(1.5 * levels.a), 1.0, is_solid(cell)),
        0.0,
    );
}
