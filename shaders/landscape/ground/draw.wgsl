// Draws the tiles of ground. Towards the end of its range a tile's vertices sink or rise onto the
// triangles of the next level, and its textures pass into that one's: so nothing cracks or pops.

#import "landscape/ground/clipmap.wgsl"
#import "landscape/surface.wgsl"

var<storage> tiles: array<GroundTile>;
var relief: texture_2d_array<f32>;
var colors: texture_2d_array<f32>;
var grain: texture_2d<f32>;
var repeating: sampler;

// A level's grain repeats after this many of its texels.
const GRAIN_TEXELS = 32.0;
// The finest grain repeats this many times in that of level 0, and ends at this distance.
const FINEST_GRAINS = 8.0;
const FINEST_GRAIN_RANGE = 45.0;

struct Fragment {
    @builtin(position) position: vec4f,
    // The texel, the morph, and the weight of the finest grain.
    @location(0) place: vec4f,
    // The next level has a texel at each vertex, so it need not be sampled for each pixel. In place
    // of the relief's hole is the tile's level.
    @location(1) coarse_relief: vec4f,
    @location(2) coarse_color: vec4f,
}

@vertex
fn place(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fragment {
    let tile = tiles[instance];
    let on_grid = vec2i(vec2u(index % (TILE_QUADS + 1u), index / (TILE_QUADS + 1u)));
    let quad = 2.0 * texel_metres(tile.level);
    let distance = detail_distance(tile.corner + vec2f(on_grid) * quad);
    let morph = morph_at(distance, tile.level);

    // An odd vertex lies halfway along an edge or a diagonal of the next level. Once it is on that,
    // it joins the edge's end, or rounding would leave pinholes beside it.
    let vertex = select(on_grid, on_grid & vec2i(-2), morph == 1.0);
    let odd = vertex & vec2i(1);
    let place = tile.corner + vec2f(vertex) * quad;
    let texel = (tile.texel & vec2i(2 * CLIPMAP_TEXELS - 1)) + 2 * vertex;
    let next = coarser(tile.level);
    let coarse = (height_of(texel / 2 - odd, next) + height_of(texel / 2 + odd, next)) / 2.0;
    let height = select(mix(height_of(texel, tile.level), coarse, morph), coarse, morph == 1.0);
    let position = outlook.to_screen * vec4f(place.x, height, place.y, 1.0);
    let nearness = saturate(1.0 - distance / FINEST_GRAIN_RANGE);
    let above = (texel / 2) & vec2i(CLIPMAP_TEXELS - 1);
    let lie = vec4f(textureLoad(relief, above, next, 0).xyz, f32(tile.level) + 0.5);
    let color = textureLoad(colors, above, next, 0);
    return Fragment(position, vec4f(vec2f(texel), morph, nearness), lie, color);
}

fn page_at(pages: texture_2d_array<f32>, texel: vec2f, level: u32) -> vec4f {
    return textureSampleLevel(pages, repeating, (texel + 0.5) / CLIPMAP_TEXELS, level, 0.0);
}

@fragment
fn cover(fragment: Fragment) -> @location(0) vec4f {
    let texel = fragment.place.xy;
    let level = u32(fragment.coarse_relief.w);
    let morph = fragment.place.z;
    let own_relief = page_at(relief, texel, level);
    let lie = mix(own_relief.xyz, fragment.coarse_relief.xyz, morph);
    let color = mix(page_at(colors, texel, level), fragment.coarse_color, morph);

    // One sample serves for whichever other grain shows here: the coarser, or the finest.
    let is_near = level == 0u && morph == 0.0;
    let uv = texel / GRAIN_TEXELS;
    let scale = select(0.5, FINEST_GRAINS, is_near);
    // Ground is mostly seen at a slant, where the usual level would smear it.
    let footprint = mat2x2f(dpdx(uv), dpdy(uv)) * 0.45;
    let own = textureSampleGrad(grain, repeating, uv, footprint[0], footprint[1]) - 0.5;
    let other =
        textureSampleGrad(grain, repeating, uv * scale, footprint[0] * scale, footprint[1] * scale);
    let weight = select(morph, 1.4 * fragment.place.w, is_near);
    let detail = own * (1.0 - morph) + (other - 0.5) * weight;

    let stony = lie.z;
    let tilt = 2.0 * lie.xy - 1.0;
    let upward = sqrt(max(1.0 - dot(tilt, tilt), 0.01));
    let bump = detail.xy * mix(0.45, 0.9, stony) * color.a;
    let normal = normalize(vec3f(tilt + bump, upward).xzy);
    let shade = 1.0 + mix(detail.z * vec3f(1.15, 0.9, 0.8), vec3f(0.9 * detail.w), stony) * color.a;
    let surface = lit_surface(color.rgb * color.rgb * max(shade, vec3f(0.1)), normal);
    if own_relief.w > 0.5 {
        discard;
    }
    return surface;
}
