// What each cell of the view gives back of the light that falls on it.

#import "lighting/lit.wgsl"
#import "lighting/medium.wgsl"
#import "world/tile.wgsl"

struct Params {
    // They give back this many times their colour. One bounce has to stand for all the later ones.
    blocks: f32,
    walls: f32,
    // The optical depth of a tile of air, to bounced light. It stands for all that leaves the plane
    // or meets the wall, which gives back light of its own.
    fading: f32,
}

var<uniform> params: Params;
var tiles: texture_storage_2d<r32uint, read>;
var palette: texture_2d<f32>;
var extinction: texture_storage_2d<rgba16float, read>;
var log_light: texture_storage_2d<rgba32float, read>;
// The radiance of the cell's surfaces, and in `a` its optical depth.
var reflections: texture_storage_2d<rgba16float, write>;

// No more light than this is reflected, so that a room which is bright already is not washed out.
const BRIGHTEST = 0.4;

// A unit's radiance times its depth, and that depth. One tile speaks for its colour.
fn reflection_of(unit: vec2i) -> vec4f {
    let position = cascades.origin + (cascades.view_unit + unit) * UNIT + UNIT / 2;
    let tile = textureLoad(tiles, texel_of(position)).x;
    // Plants and the open sky make no wall.
    let wall = select(id_of(wall_of(tile)), AIR, is_open_wall(wall_of(tile)));
    let id = select(wall, id_of(tile), is_firm(tile));
    let color = textureLoad(palette, vec2u(SHADES / 2, id), 0);
    // What glows has sent its light already.
    let is_dull = all(materials[id].glow.rgb < vec3f(0.1)) && is_loaded(position);
    let strength = select(params.walls, params.blocks, is_firm(tile));
    // Paler than the surface, whose colour tints the light a second time when it is seen.
    let pale = mix(color.rgb, vec3f(dot(color.rgb, vec3f(1.0 / 3.0))), 0.5);
    let albedo = pale * (color.a * strength * f32(is_dull));

    let sun = sun_at(beams_from(position), vec2f(0.0)).rgb * daylight.direct.rgb;
    let direct = exp(textureLoad(log_light, unit).rgb) + sun;
    let falling = direct / (1.0 + max(direct.r, max(direct.g, direct.b)) / BRIGHTEST);
    let absorbed = textureLoad(extinction, cascades.view_unit + unit).g - AIR_EXTINCTION;
    return vec4f(albedo * falling, 1.0) * (absorbed + params.fading);
}

const_assert CELL == 2 * UNIT;

@compute @workgroup_size(8, 8)
fn reflect_light(@builtin(global_invocation_id) id: vec3u) {
    let first = 2 * vec2i(min(id.xy, textureDimensions(reflections) - 1));
    let sum = reflection_of(first) + reflection_of(first + vec2i(1, 0))
        + reflection_of(first + vec2i(0, 1)) + reflection_of(first + 1);
    if all(id.xy < textureDimensions(reflections)) {
        textureStore(reflections, id.xy, vec4f(sum.rgb / sum.a, sum.a * (CELL / 4.0)));
    }
}
