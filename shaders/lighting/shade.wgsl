// Shades each tile of the view once. The result has premultiplied alpha, for the backdrop to show through.

#import "lighting/display.wgsl"
#import "lighting/lit.wgsl"
#import "shared/noise.wgsl"
#import "world/tile.wgsl"

struct Params {
    exposure: f32,
    // The least light that anything gets, so that the dark keeps some shape.
    gloom: f32,
    // How much darker walls are than blocks.
    wall_tone: f32,
    // How much the air shows the sun's shafts and other lights' glow.
    haze: f32,
}

var<uniform> params: Params;
var<uniform> view: View;
var tiles: texture_storage_2d<r32uint, read>;
var palette: texture_storage_2d<rgba8unorm, read>;
var bloom: texture_2d<f32>;
var shaded: texture_storage_2d<rgba8unorm, write>;

// The flicker from which a material is drawn as flames.
const FLAMING = 0.6;

fn tile_at(position: vec2i) -> Tile {
    return textureLoad(tiles, texel_of(position)).x;
}

// Slow ripples, or quick tongues that lick upwards, from 0 to 1.
fn waves(position: vec2i, are_flames: bool) -> f32 {
    let time = i32(clock.tick);
    let ripples = vec2i(position.x * 8 + time / 2, position.y * 20 - time / 3);
    return 0.5 + 0.6 * plane_noise(select(ripples, vec2i(position.x * 26, position.y * 9 - time * 6), are_flames), 7u, 95u);
}

// The light on a tile, and how it would burn.
struct Lighting {
    light: vec3f,
    // From 0 at the ragged edge of a fire to 1 in its heart.
    heat: f32,
    flicker: f32,
}

// A layer with premultiplied alpha. What glows shines by its own light, and what flickers strongly
// takes its colour from the heat round it, so that single tiles join into flames.
fn shade(id: u32, swatch: u32, lighting: Lighting) -> vec4f {
    let glow = materials[id].glow;
    let color = textureLoad(palette, vec2u(select(swatch, u32(lighting.heat * (SHADES - 1)), glow.w >= FLAMING), id));
    let own = saturate(6.0 * max(glow.r, max(glow.g, glow.b)));
    return vec4f(from_display(color.rgb) * mix(lighting.light, vec3f(1.1 + 0.3 * glow.w * lighting.flicker), own), 1.0) * color.a;
}

fn swatch_of(layer: Layer) -> u32 {
    return level_of(layer) + select(0u, SHADES, (layer & ON_EDGE) != 0u);
}

@compute @workgroup_size(16, 16)
fn shade_tiles(@builtin(global_invocation_id) id: vec3u) {
    let position = view.origin + vec2i(id.xy);
    let tile = tile_at(position);
    let above = tile_at(position + vec2i(0, 1));
    let block = block_of(tile);
    let wall = wall_of(tile);
    let lit = illumination_at(position);
    let halo = textureSampleLevel(bloom, bilinear, lit.coordinates, 0.0);
    // The eye adapts: weak light is lifted and strong light compressed, so rock shows and fire does not bleach.
    let total = (lit.diffuse + lit.direct) * params.exposure;
    let light_here = total * inverseSqrt(0.06 + 0.94 * max(total.r, max(total.g, total.b))) + params.gloom * vec3f(0.8, 0.9, 1.3);

    let motion = materials[id_of(block)].motion;
    let is_fluid = motion == LIQUID || motion == GAS;
    let wave = waves(position, motion != LIQUID);
    let flicker = 2.0 * chance_at(position, clock.tick / 7u) - 1.0;
    let heat = saturate(0.12 + halo.a * (0.1 + 1.15 * wave) + 0.1 * flicker);
    let mottling = 1.0 + 0.2 * plane_noise(vec2i(position.x, position.y * 3 + (position.x >> 1u)), 5u, 96u);

    let is_surface = motion == LIQUID && id_of(above) != id_of(block) && !is_firm(above);
    let fluid_swatch = u32(saturate(wave) * (SHADES - 1)) + select(0u, SHADES, is_surface);
    let relief = select(select(1.25, mottling, is_firm(above)), 1.0, is_fluid);
    let front = shade(id_of(block), select(swatch_of(block), fluid_swatch, is_fluid), Lighting(light_here * relief, heat, flicker));
    let wall_light = light_here * select(params.wall_tone * mottling, 1.0, (wall & OF_PLANT) != 0u);
    // A deciduous material's edge colours are its autumn colours, which spread over the land in patches.
    let has_turned = has_tag(wall, TAG_DECIDUOUS) && clock.season > 0.54 + 0.3 * (mottling - 1.0) + 0.002 * f32(TOP_LEVEL - level_of(wall));
    let back = shade(id_of(wall), swatch_of(wall) + select(0u, SHADES, has_turned && (wall & ON_EDGE) == 0u), Lighting(wall_light, 0.75 * heat, flicker));

    // Shadowed air dims the backdrop, and air scatters whatever light is not the open sky's.
    let shadow = params.haze * 1.8 * (1.0 - lit.sunniness) * saturate(daylight.direct.r);
    let behind = back + (1.0 - back.a) * vec4f(0.0, 0.0, 0.0, shadow);
    let color = front + (1.0 - front.a) * behind;
    let excess = max(lit.diffuse - daylight.ambient.rgb, vec3f(0.0)) * lit.is_worked_out;
    let scattered = params.haze * (1.0 - front.a) * (0.7 * excess / (1.0 + excess.r) + 0.5 * lit.direct * f32(!is_open_wall(wall)));
    // A halo hardly shows by day, or on what is bright already.
    let added = (scattered + halo.rgb * saturate(1.0 - color.r)) / (1.0 + 5.0 * daylight.ambient.g * f32(is_open_wall(wall)));

    let own = to_display(color.rgb / max(color.a, 0.001) + added);
    let shown = own * color.a + (1.0 - color.a) * 0.8 * to_display(added) + dither(position);
    let result = select(vec4f(0.02, 0.02, 0.03, 1.0), vec4f(shown, color.a), is_loaded(position));
    if all(id.xy < textureDimensions(shaded)) {
        textureStore(shaded, id.xy, result);
    }
}
