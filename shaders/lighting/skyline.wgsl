// The distant hills, once for each column of the backdrop. They take after the biome in view.

#import "shared/salts.wgsl"
#import "world/generate/landscape.wgsl"

var<uniform> view: View;
// A row for each range, the farthest first: its colour, and its height above the screen's middle.
var skyline: texture_storage_2d<rgba16float, write>;

fn ground_height(x: i32, range: u32, biome: BiomeRow) -> f32 {
    let salt = world_salt(SALT_SKYLINE[range]);
    let distance = f32(2u - range);
    let rolling = smooth_noise(x, 7u, salt)
        + 0.45 * smooth_noise(x + 23, 6u, salt)
        + 0.12 * smooth_noise(x + 7, 4u, salt);
    let peaks = ridge_noise(x, 7u, salt)
        + 0.25 * ridge_noise(x, 5u, salt + 1u)
        + 0.03 * jagged_noise(x, 2u, salt)
        - 0.7;
    let ruggedness = biome.landform.z * 0.3 + distance * distance * biome.landform.y * 0.14;
    return rolling * (6.0 + biome.landform.y * 0.13) + peaks * ruggedness;
}

// Crowns along a ridge: spires where it is cold, and domes elsewhere.
fn treeline(x: i32, range: u32, woods: f32, temperature: f32) -> f32 {
    var height = 0.0;
    for (var step = -1; step <= 1; step++) {
        let cell = (x >> 2u) + step;
        let bits = hash_at(vec2i(cell, i32(range)), world_salt(SALT_TREELINE));
        let size = (2.0 + 2.5 * unit_float(bits << 8u)) * (0.45 + 0.35 * f32(range));
        let across = abs(f32(x - cell * 4 - i32(bits & 3u))) / size;
        let spire = 3.2 * (1.0 - 1.2 * across);
        let dome = 1.1 * sqrt(saturate(1.0 - across * across));
        let crown = mix(spire, dome, smoothstep(0.2, 0.4, temperature));
        let density = woods * (1.0 + 0.8 * smooth_noise(cell * 4, 6u, world_salt(SALT_WOODS)));
        let grows = unit_float(bits) < density;
        height = max(height, select(0.0, crown * size, grows));
    }
    return height;
}

@compute @workgroup_size(64)
fn draw_skyline(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(skyline);
    let range = min(id.y, 2u);
    let centre = view.origin + vec2i(view.size / 2u);
    let climate = climate_at(centre.x);
    let biome = blended_biome(climate);
    // Each nearer range moves twice as fast.
    let slowness = 4u - range;
    let x = (centre.x >> slowness) + i32(id.x) - i32(size.x / 2u);
    let heights = vec2f(
        ground_height(x, range, biome) + treeline(x, range, biome.hills.a, climate.x),
        ground_height(x + 1, range, biome) + treeline(x + 1, range, biome.hills.a, climate.x),
    );
    let ground = select(biome.landform.x, 0.0, clock.is_empty == 1u);
    let altitude = clamp(f32(centre.y) - ground - 40.0, -4000.0, 8000.0);
    let crest = mix(heights.x, heights.y, within_cell(centre.x, slowness));
    let height = crest + 12.0 - 21.0 * f32(range) - altitude / f32(1u << slowness) * 1.5;
    if all(id.xy < size) {
        textureStore(skyline, id.xy, vec4f(biome.hills.rgb, height));
    }
}
