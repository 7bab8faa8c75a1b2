// Which biomes a place belongs to (voxel thesis 4.4).

#import "voxels/generate/table.wgsl"

const CLIMATE_OCTAVE = 9u;
// How fast a biome's relief fades with distance in climate. Mountains need about 100 blocks to
// rise.
const RELIEF_FALLOFF = 42.0;
// How far in climate a border is frayed, from one column to the next.
const FRAYING = 0.006;

// Gradient noise with two finer octaves, `stride` apart and each `gain` times as strong as the
// last.
fn fractal_noise(position: vec2i, octave: u32, stride: u32, gain: f32, salt: u32) -> f32 {
    let first = land_salt(salt);
    let second = hash(first);
    let finest = plane_noise(position, octave - 2u * stride, hash(second));
    let finer = plane_noise(position, octave - stride, second);
    return plane_noise(position, octave, first) + gain * (finer + gain * finest);
}

// Warmth, wetness and ruggedness, each from about 0 to 1.
fn climate_at(position: vec2i) -> vec3f {
    return 0.5 + 0.5 * vec3f(
        fractal_noise(position, CLIMATE_OCTAVE + 1u, 2u, 0.25, SALT_WARMTH),
        fractal_noise(position, CLIMATE_OCTAVE, 2u, 0.22, SALT_WETNESS),
        plane_noise(position, CLIMATE_OCTAVE, land_salt(SALT_RUGGEDNESS)),
    );
}

struct Blend {
    // The heights of hills, mountains, dunes and mesas.
    relief: vec4f,
    nearest: u32,
}

fn blend_biomes(position: vec2i) -> Blend {
    let climate = climate_at(position);
    let frayed = climate
        + FRAYING * (unit_floats(hash_at(position, land_salt(SALT_BIOME_DITHER))) * 2.0 - 1.0);
    var blend = Blend();
    var least = 1e9;
    var total = vec4f(1e-30);
    for (var index = 0u; index < terrain.biome_count; index++) {
        let home = terrain.biomes[index].climate;
        let broad = exp(-RELIEF_FALLOFF * dot(climate - home, climate - home));
        // Dunes and mesas keep closer to their own ground than hills and mountains do.
        let weights = vec4f(broad, broad, vec2f(broad * broad * broad));
        blend.relief += weights * terrain.biomes[index].relief;
        total += weights;
        let away = distance(frayed, home);
        blend.nearest = select(blend.nearest, index, away < least);
        least = min(least, away);
    }
    blend.relief /= total;
    return blend;
}
