// Puts each page into the clipmap, and colours it by its slope, height and moisture. A normal at
// the page's edge is taken from the draft's rim, so light has no seams.

#import "landscape/ground/generator.wgsl"
#import "landscape/ground/maps.wgsl"
#import "landscape/ground/page.wgsl"

var heights: texture_storage_2d_array<r32float, write>;
// The normal's x and z, how stony the ground is, and the hole of a tunnel.
var relief: texture_storage_2d_array<rgba8unorm, write>;
// The root of the albedo.
var colors: texture_storage_2d_array<rgba8unorm, write>;

// The trees that are drawn thin out with distance, and their colour passes to the ground.
const FAR_CANOPY = vec3f(0.022, 0.045, 0.017);

@compute @workgroup_size(8, 8)
fn paint(@builtin(global_invocation_id) id: vec3u) {
    let page = plots[id.z];
    let point = page_point(page, vec2i(id.xy));
    let texel = f32(page_texel_units(page.tier)) / UNITS_IN_METRE;
    let draft = draft_at(id, vec2i(0));
    let height = draft.x;
    let normal = normalize(vec3f(
        draft_at(id, vec2i(-1, 0)).x - draft_at(id, vec2i(1, 0)).x,
        2.0 * texel,
        draft_at(id, vec2i(0, -1)).x - draft_at(id, vec2i(0, 1)).x,
    ));
    let maps = maps_at(point, id.z);
    let fine = simplex(point, FIRST_OCTAVE + 7u).x * saturate(2.0 - texel / 8.0);
    let mottle = 0.6 * simplex(point, GLADES).x + 0.5 * fine;

    let dryness = 1.0 - smoothstep(0.1, 0.55, maps.moisture + 0.13 * mottle);
    let tundra = 1.0 - smoothstep(-0.05, 0.15, maps.temperature);
    var color = mix(terrain.lush.rgb, terrain.dry.rgb, max(dryness, 0.7 * tundra));
    color *= 1.0 + mottle * vec3f(0.3, 0.15, 0.1);
    let wooded = smoothstep(0.1, 0.6, maps.canopy) * (1.0 - draft.z);
    color = mix(color, mix(terrain.litter.rgb, FAR_CANOPY, smoothstep(2.0, 16.0, texel)), wooded);

    // Coarse ground is less steep than it really is.
    let cliff = 0.72 + 0.01 * f32(page.tier) + 0.1 * tundra + 0.05 * mottle;
    let scree = 1.0 - smoothstep(-0.14, -0.04, maps.temperature + 0.04 * mottle);
    let rock = max(1.0 - smoothstep(cliff - 0.07, cliff + 0.03, normal.y + 0.08 * wooded), scree);
    color = mix(color, terrain.rock.rgb * (1.0 + 0.25 * mottle), rock);
    let beach = 1.0 - smoothstep(0.2, 0.9, height + 0.4 * mottle);
    color = mix(color, terrain.sand.rgb * mix(0.35, 0.8, smoothstep(-0.1, 0.3, height)), beach);
    // Snow lies in hollows and on the north side, and the wind bares what stands out.
    let shelter = 0.5 - maps.relative_height + 0.6 * mottle;
    let cold = -0.08 - maps.temperature + 0.08 * shelter - 0.05 * normal.z;
    let snow = smoothstep(0.0, 0.025, cold) * smoothstep(0.72, 0.8, normal.y + 0.16 * shelter);
    color = mix(color, terrain.snow.rgb, snow);
    color = mix(color, terrain.ballast.rgb, draft.y * saturate(3.0 / texel));

    let stony = max(rock * (1.0 - snow), draft.y);
    let at = clipmap_texel(page, id.xy);
    textureStore(heights, at, page.tier, vec4f(height));
    textureStore(relief, at, page.tier, vec4f(0.5 + 0.5 * normal.xz, stony, draft.w));
    textureStore(colors, at, page.tier, vec4f(sqrt(color), 1.0 - 0.8 * max(snow, 0.6 * beach)));
}
