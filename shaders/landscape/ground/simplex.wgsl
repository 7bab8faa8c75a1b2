// Simplex noise on whole units. Each noise has its own matrix and offset, and wraps round after 256
// cells, so only the place within a cell is ever a float.

#import "host/landscape"
#import "landscape/salts.wgsl"
#import "shared/random.wgsl"

var<uniform> terrain: TerrainTable;

const UNSKEW = 0.21132487;
const NOISE_CELLS = 1u << (32u - NOISE_CELL_LOG2);

fn simplex_corner(cell: vec2u, offset: vec2f, key: u32) -> vec3f {
    let bits = hash(dot(cell % NOISE_CELLS, vec2u(1u, NOISE_CELLS)) + key);
    let gradient = vec2f(vec2i(i32(bits << 16u), i32(bits))) * 0x1p-31;
    let falloff = max(0.5 - dot(offset, offset), 0.0);
    let cubed = falloff * falloff * falloff;
    let along = dot(gradient, offset);
    return cubed * vec3f(falloff * along, falloff * gradient - 8.0 * along * offset);
}

// The value, roughly from -1 to 1, and its gradient on the noise's own axes.
fn simplex(point: vec2i, noise: u32) -> vec3f {
    let key = hash(terrain.seed ^ hash(SALT_SIMPLEX + noise));
    let rows = bitcast<vec4u>(terrain.noises[noise]);
    let bits = bitcast<vec2u>(point);
    let skewed = rows.xz * bits.x + rows.yw * bits.y + vec2u(key, key << 12u);
    let cell = skewed >> vec2u(NOISE_CELL_LOG2);
    let within = vec2f(vec2i(skewed % (1u << NOISE_CELL_LOG2))) / (1 << NOISE_CELL_LOG2);
    let first = within - (within.x + within.y) * UNSKEW;
    let step = select(vec2u(0u, 1u), vec2u(1u, 0u), within.x > within.y);
    return 85.0 * (simplex_corner(cell, first, key)
        + simplex_corner(cell + step, first - vec2f(step) + UNSKEW, key)
        + simplex_corner(cell + 1u, first - 1.0 + 2.0 * UNSKEW, key));
}
