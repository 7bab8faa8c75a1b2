// The light on a surface (thesis, equation 4.1).

#import "voxels/draw/atmosphere.wgsl"
#import "voxels/draw/surface.wgsl"
#import "voxels/light/volumes.wgsl"
#import "voxels/quad.wgsl"

// What is left of the light in a corner, for each block that closes it in.
const CORNER_LIGHT = 0.3;
// Coarse land has no dark corners, and is as dark all over as they make fine land on average.
const COARSE_CLOSENESS = 0.12;
// So much of the lamps' light is lost in full daylight.
const OUTSHONE = 0.8;
const NIGHT_VISION = 2.0;
const LAMP_POWER = 2.0;
// A cave with no lamp is not quite black.
const GLOOM = vec3f(0.014, 0.016, 0.024);

struct CellLight {
    // Red, green and blue from lamps, and daylight, each from 0 to 1.
    levels: vec4f,
    openness: f32,
    // The cell before the face, and its block.
    place: vec3i,
    block: u32,
}

// A byte for each level, so that one multiplication weighs all four.
fn spread_light(cell: u32) -> u32 {
    return ((cell >> 16u) & 0x0f0fu) | ((cell >> 4u) & 0x0f0f0000u);
}

// Blends the four cells before a face that are nearest to a point of it. A block that closes in the
// corner darkens it, and where two do, the cell behind them is left out: so no light leaks between
// blocks that share only an edge.
fn light_before(position: vec3f, surface: Surface, is_cube: bool) -> CellLight {
    let axes = axes_of(surface.facing);
    let normal = normal_of(surface.facing);
    let point = position + normal * select(-0.03, 0.5, is_cube);
    // The face's own coordinates say which cell it belongs to, however depth was rounded or it
    // sways.
    let offset = select(vec2f(0.0), vec2f(surface.uv.x - 0.5, 0.5 - surface.uv.y), is_cube);
    let middle = vec3i(floor(point - offset.x * vec3f(axes.along) - offset.y * vec3f(axes.across)));
    let along = axes.along * select(-1, 1, offset.x > 0.0);
    let across = axes.across * select(-1, 1, offset.y > 0.0);

    let own = fine_cell(middle);
    let others = vec3u(
        fine_cell(middle + along),
        fine_cell(middle + across),
        fine_cell(middle + along + across),
    );
    let dimmings = (others >> vec3u(12u)) & vec3u(FULL_LIGHT);
    var closes = dimmings > vec3u(dimming_in(own));
    closes.z |= closes.x && closes.y;
    // The weights are sixteenths, which is a step for each texel.
    let weight = vec2u(vec2i(abs(offset) * 16.0 + 0.5));
    let corner = weight.x * weight.y / 16u;
    let weights = vec3u(weight - corner, corner);
    let shares = select(weights, vec3u(0u), closes);
    let spread = vec3u(spread_light(others.x), spread_light(others.y), spread_light(others.z));
    let blend = dot(shares, spread) + (16u - dot(shares, vec3u(1u))) * spread_light(own);
    let closeness = f32(i32(dot(weights - shares, vec3u(1u)))) / 16.0;

    let is_coarse = surface.level == 1u;
    // The faces that close the seams of coarse land look into solid cells, just under the open sky.
    let found = coarse_cell(middle);
    let coarse = select(found, OPEN_SKY, is_solid(found));
    let levels =
        unpack4x8unorm(select(blend, 16u * spread_light(coarse), is_coarse)).xzyw * (255.0 / 240.0);
    let openness = 1.0 - (1.0 - CORNER_LIGHT) * select(closeness, COARSE_CLOSENESS, is_coarse);
    return CellLight(levels, openness, middle, block_in(select(own, coarse, is_coarse)));
}

// Each level is about a fifth darker than the one above, and the last fades to nothing.
fn brightness_of(levels: vec4f) -> vec4f {
    let squares = levels * levels;
    return squares * (0.45 + 0.55 * squares);
}

// `direct` is the share of the sun that falls on it, and `openness` that of the sky.
fn irradiance(light: CellLight, normal: vec3f, direct: f32, openness: f32) -> vec3f {
    let brightness = brightness_of(light.levels);
    // The sky is above, and the ground gives some of its light back.
    let skyward = 0.5 + 0.17 * normal.y + 0.05 * abs(normal.z);
    let sky = daylight.ambient.rgb * vec3f(0.9, 0.98, 1.12) * skyward * brightness.a * openness;
    let sun = daylight.direct.rgb * 1.75 * direct * saturate(4.0 * light.levels.a);
    let day = saturate(brightness.a * daylight.ambient.g * 1.5);
    let lamps = brightness.rgb * LAMP_POWER * (1.0 - OUTSHONE * day)
        * (0.85 + 0.1 * normal.y + 0.05 * normal.x);
    // While the stars are out, eyes that are used to the dark make more of the moon.
    let adaptation = 1.0 + NIGHT_VISION * daylight.zenith.w;
    let natural = sky * light.openness + sun * (0.5 + 0.5 * light.openness);
    return natural * adaptation + (lamps + GLOOM) * light.openness;
}
