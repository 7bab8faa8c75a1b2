// The colour of one tile in the light, with premultiplied alpha for the backdrop to show through.

#import "lighting/display.wgsl"
#import "lighting/relief/look.wgsl"
#import "shared/noise.wgsl"
#import "shared/salts.wgsl"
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

// What is the same for every tile.
struct Scene {
    params: Params,
    tick: u32,
    season: f32,
    rain: u32,
    ambient: vec3f,
    direct: vec3f,
}

// The textures `light`, `sunlight`, `bloom` and `relief` at a tile. The first two have no alpha
// while their nodes are off.
struct Falling {
    diffuse: vec4f,
    sun: vec4f,
    halo: vec4f,
    relief: vec4f,
}

// The light at a tile, and the noise that its layers share.
struct Conditions {
    light: vec3f,
    // From 0 to 1, and from -1 to 1.
    wave: f32,
    flicker: f32,
    // From 0 at the ragged edge of a fire to 1 in its heart.
    heat: f32,
    mottling: f32,
    depth: Depth,
}

var palette: texture_storage_2d<rgba8unorm, read>;

// The flicker from which a material is drawn as flames.
const FLAMING = 0.6;
const DAMP_TONE = 0.68;
// The opacity up to which a liquid foams.
const MOST_CLEAR = 0.9;
const FOAM = vec3f(0.8, 0.92, 1.0);
const SNOW = vec3f(0.8, 0.86, 0.96);

// Slow ripples, or quick tongues that lick upwards, from 0 to 1.
fn waves(position: vec2i, time: i32, are_flames: bool) -> f32 {
    let ripples = vec2i(position.x * 8 + time / 2, position.y * 20 - time / 3);
    let tongues = vec2i(position.x * 26, position.y * 9 - time * 6);
    return 0.5 + 0.6 * plane_noise(select(ripples, tongues, are_flames), 7u, SALT_WAVES);
}

// A layer with premultiplied alpha. What glows shines by its own light, and what flickers strongly
// takes its colour from the heat round it, so that single tiles join into flames.
fn shade(id: u32, swatch: u32, light: vec3f, heat: f32, flicker: f32) -> vec4f {
    let glow = materials[id].glow;
    let flame_swatch = u32(i32(heat * (SHADES - 1)));
    let color = textureLoad(palette, vec2u(select(swatch, flame_swatch, glow.w >= FLAMING), id));
    let own = saturate(6.0 * peak_of(glow.rgb));
    let brightness = mix(light, vec3f(1.1 + 0.3 * glow.w * flicker), own);
    return vec4f(from_display(color.rgb) * brightness, 1.0) * color.a;
}

fn swatch_of(layer: Layer) -> u32 {
    return level_of(layer) + select(0u, SHADES, (layer & ON_EDGE) != 0u);
}

// A drop falls a tile in each tick, so the eye sees it as a streak.
fn with_streak(column: vec3u, rain: u32) -> Layer {
    let above = select(column.y, column.z, id_of(column.y) == AIR);
    let is_streak = (id_of(column.x) == AIR) & (id_of(above) == rain);
    return select(block_of(column.x), rain, is_streak);
}

fn peak_of(color: vec3f) -> f32 {
    return max(color.r, max(color.g, color.b));
}

fn conditions_at(
    scene: Scene,
    position: vec2i,
    falling: Falling,
    wall: Layer,
    is_liquid: bool,
) -> Conditions {
    // The eye adapts: weak light is lifted and strong light compressed, so rock shows and fire does
    // not bleach.
    let total = (falling.diffuse.rgb + falling.sun.rgb * scene.direct) * scene.params.exposure;
    let light = total * inverseSqrt(0.06 + 0.94 * peak_of(total))
        + scene.params.gloom * vec3f(0.8, 0.9, 1.3);
    let wave = waves(position, i32(scene.tick), !is_liquid);
    let flicker = 2.0 * chance_at(position, scene.tick / 7u) - 1.0;
    let heat = saturate(0.12 + falling.halo.a * (0.1 + 1.15 * wave) + 0.1 * flicker);
    let bedding = vec2i(position.x, position.y * 3 + (position.x >> 1u));
    let grain = plane_noise(bedding, 5u, SALT_MOTTLING);
    let lit = saturate(2.0 * peak_of(light) - 0.1);
    var depth = depth_of(falling.relief, !is_open_wall(wall), grain, lit);
    // Sunlit ground needs no help to be seen.
    depth.block = mix(depth.block, 1.0, saturate(1.6 * max(total.g, total.b)));
    return Conditions(light, wave, flicker, heat, 1.0 + 0.2 * grain, depth);
}

// The block, and the flames and vapour round it.
fn front_of(block: Layer, above: Tile, speed: f32, here: Conditions, relief: vec4f) -> vec4f {
    let motion = materials[id_of(block)].motion;
    let is_fluid = motion == LIQUID || motion == GAS;
    let is_surface = motion == LIQUID && id_of(above) != id_of(block) && !is_firm(above);
    let ripple = u32(i32(saturate(here.wave) * (SHADES - 1))) + select(0u, SHADES, is_surface);
    let swatch = select(swatch_of(block), ripple, is_fluid);
    let dampness = select(1.0, DAMP_TONE, motion == SOLID && (block & IS_DAMP) != 0u);
    let firm_tone = select(1.25, here.mottling, is_firm(above)) * here.depth.block;
    let light = here.light * select(firm_tone, 1.0, is_fluid) * dampness;
    let own = shade(id_of(block), swatch, light, here.heat, here.flicker);

    // What is clear foams where it runs fast, and so stays in sight as it falls.
    let is_clear = motion == LIQUID && own.a < MOST_CLEAR;
    let rush = saturate(speed) * saturate(relief.r) * f32(is_clear);
    let froth = saturate(1.5 * here.wave + 0.4 * here.flicker + 0.9 * f32(is_surface) - 0.85);
    let thickened = own * mix(1.0, 1.0 / max(own.a, 0.5), rush);
    let foaming = mix(thickened, vec4f(FOAM * sqrt(here.light), 1.0), 0.85 * froth * rush);

    let masses = over(flames_of(relief, here.wave, here.flicker), vapour_of(relief, here.light));
    // A tile of gas merges into the mass round it.
    let single = foaming * (1.0 - saturate(3.0 * masses.a) * select(0.0, 0.7, motion == GAS));
    return over(masses * select(1.0, 0.3, motion != GAS && id_of(block) != AIR), single);
}

fn back_of(scene: Scene, wall: Layer, here: Conditions) -> vec4f {
    let tone = scene.params.wall_tone * here.mottling * here.depth.wall;
    let light = here.light * select(tone, 1.0, (wall & OF_PLANT) != 0u);
    // A deciduous material's edge colours are its autumn colours, which spread in patches.
    let turns_at = 0.54 + 0.3 * (here.mottling - 1.0) + 0.002 * f32(TOP_LEVEL - level_of(wall));
    let has_turned = has_tag(wall, TAG_DECIDUOUS) && scene.season > turns_at;
    let swatch = swatch_of(wall) + select(0u, SHADES, has_turned && (wall & ON_EDGE) == 0u);
    let bare = shade(id_of(wall), swatch, light, 0.75 * here.heat, here.flicker);
    let snow = vec4f(SNOW * here.mottling * light, 1.0);
    return select(receded(bare, here.depth.recession), snow, (wall & IS_SNOWED) == IS_SNOWED);
}

// Both layers as they are seen through the air, ready for the screen.
fn through_air(scene: Scene, falling: Falling, front: vec4f, back: vec4f, is_open: bool) -> vec4f {
    let haze = scene.params.haze;
    // Shadowed air dims the backdrop, and air scatters whatever light is not the open sky's.
    let shadow = haze * 1.8 * falling.sun.a * (1.0 - falling.sun.g) * saturate(scene.direct.r);
    let color = over(front, over(back, vec4f(0.0, 0.0, 0.0, shadow)));
    let excess = max(falling.diffuse.rgb - scene.ambient, vec3f(0.0)) * falling.diffuse.a;
    let shafts = 0.5 * falling.sun.rgb * scene.direct * f32(!is_open);
    let scattered = haze * (1.0 - front.a) * (excess * (0.7 / (1.0 + excess.r)) + shafts);
    // A halo hardly shows by day, or on what is bright already.
    let visibility = select(1.0, 1.0 / (1.0 + 5.0 * scene.ambient.g), is_open);
    let added = (scattered + falling.halo.rgb * saturate(1.0 - color.r)) * visibility;
    let own = to_display(color.rgb * (1.0 / max(color.a, 0.001)) + added);
    return vec4f(own * color.a + (1.0 - color.a) * 0.8 * to_display(added), color.a);
}

// `column` is the tile and the two above it. `speed` is its block's, in tiles a tick.
fn color_of(scene: Scene, position: vec2i, column: vec3u, falling: Falling, speed: f32) -> vec4f {
    let block = with_streak(column, scene.rain);
    let wall = wall_of(column.x);
    let is_liquid = materials[id_of(block)].motion == LIQUID;
    let here = conditions_at(scene, position, falling, wall, is_liquid);
    let front = front_of(block, column.y, speed, here, falling.relief);
    let shown = through_air(scene, falling, front, back_of(scene, wall, here), is_open_wall(wall));
    return vec4f(shown.rgb + dither(position), shown.a);
}
