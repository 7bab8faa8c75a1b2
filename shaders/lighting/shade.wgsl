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

fn tile_at(position: vec2i) -> Tile {
    return textureLoad(tiles, texel_of(position)).x;
}

// Ripples for a liquid, and a quick shimmer for a gas, from 0 to 1.
fn fluid_shade(position: vec2i, is_gas: bool) -> f32 {
    let time = i32(clock.tick);
    let ripple = plane_noise(vec2i(position.x * 8 + time / 2, position.y * 20 - time / 3), 7u, 95u);
    return select(saturate(0.5 + 0.6 * ripple), chance_at(position, clock.tick / 6u), is_gas);
}

// A layer under this light, with premultiplied alpha. What glows shines by its own light.
fn shade(id: u32, swatch: u32, light_here: vec3f, flicker: f32) -> vec4f {
    let color = textureLoad(palette, vec2u(swatch, id));
    let glow = materials[id].glow;
    let own = saturate(6.0 * max(glow.r, max(glow.g, glow.b)));
    return vec4f(from_display(color.rgb) * mix(light_here, vec3f(1.5 + glow.w * flicker), own), 1.0) * color.a;
}

fn swatch_of(layer: Layer) -> u32 {
    return level_of(layer) + select(0u, SHADES, (layer & ON_EDGE) != 0u);
}

@compute @workgroup_size(16, 16)
fn shade_tiles(@builtin(global_invocation_id) id: vec3u) {
    if any(id.xy >= textureDimensions(shaded)) {
        return;
    }
    let position = view.origin + vec2i(id.xy);
    let tile = tile_at(position);
    let above = tile_at(position + vec2i(0, 1));
    let block = block_of(tile);
    let wall = wall_of(tile);
    let lit = illumination_at(position);
    // The eye adapts: strong light is compressed, so a fire does not bleach all round it.
    let total = (lit.diffuse + lit.direct) * params.exposure;
    let light_here = total * inverseSqrt(0.35 + 0.65 * max(total.r, max(total.g, total.b))) + params.gloom * vec3f(0.8, 0.9, 1.3);
    let flicker = 2.0 * chance_at(position >> vec2u(1u), clock.tick / 7u) - 1.0;
    let mottling = 1.0 + 0.16 * plane_noise(vec2i(position.x, position.y * 3 + (position.x >> 1u)), 5u, 96u);

    let motion = materials[id_of(block)].motion;
    let is_fluid = motion == LIQUID || motion == GAS;
    let is_surface = motion == LIQUID && id_of(above) != id_of(block) && !is_firm(above);
    let fluid_swatch = u32(fluid_shade(position, motion == GAS) * (SHADES - 1)) + select(0u, SHADES, is_surface);
    let relief = select(select(1.25, mottling, is_firm(above)), 1.0, is_fluid);
    let front = shade(id_of(block), select(swatch_of(block), fluid_swatch, is_fluid), light_here * relief, flicker);
    let wall_light = light_here * select(params.wall_tone * mottling, 1.0, (wall & OF_PLANT) != 0u);
    let back = shade(id_of(wall), swatch_of(wall), wall_light, flicker);

    // Shadowed air dims the backdrop, and air scatters whatever light is not the open sky's.
    let shadow = params.haze * 2.2 * (1.0 - lit.sunniness) * saturate(daylight.direct.r);
    let behind = back + (1.0 - back.a) * vec4f(0.0, 0.0, 0.0, shadow);
    let color = front + (1.0 - front.a) * behind;
    let excess = max(lit.diffuse - daylight.ambient.rgb, vec3f(0.0)) * lit.is_worked_out;
    let scattered = params.haze * (1.0 - front.a) * (0.5 * excess / (1.0 + excess.r) + 0.3 * lit.direct * f32(!is_open_wall(wall)));
    let added = scattered + textureSampleLevel(bloom, bilinear, lit.coordinates, 0.0).rgb;

    let own = to_display(color.rgb / max(color.a, 0.001) + added);
    let shown = own * color.a + (1.0 - color.a) * 0.8 * to_display(added) + dither(position);
    textureStore(shaded, id.xy, select(vec4f(0.02, 0.02, 0.03, 1.0), vec4f(shown, color.a), is_loaded(position)));
}
