// Samples caves and ores on the lattice of each new chunk (voxel thesis 4.4.5).

#import "voxels/generate/lattice.wgsl"
#import "voxels/generate/table.wgsl"

var<storage, read> generated: array<ChunkJob>;
var cave_lattices: texture_storage_2d<rgba32float, write>;

// A cavern is where a coarse noise and a fine one are both above these.
const CAVERN_THRESHOLDS = vec2f(0.24, -0.12);
// Caverns close over this many blocks towards the bottom of the world, and above the sea's level.
const CAVERN_FADES = vec2f(14.0, 90.0);

fn noises_at(position: vec3i) -> vec3f {
    // Caves are wider than they are high, so that their floors can be walked.
    let flattened = position * vec3i(1, 2, 1);
    let coarse = space_noise(flattened, 7u, land_salt(SALT_BROAD_CAVES));
    let fine = space_noise(position, 5u, land_salt(SALT_MEDIUM_CAVES));
    let rough = space_noise(position, 3u, land_salt(SALT_FINE_CAVES));
    let beyond = vec2f(CAVERN_FADES.x - f32(position.y), f32(position.y - terrain.sea_level));
    let fade = dot(saturate(beyond / CAVERN_FADES), vec2f(0.6));
    let excess = vec2f(coarse - fade, 0.5 * fine) - CAVERN_THRESHOLDS;
    let tunnels = vec2f(
        space_noise(flattened, 7u, land_salt(SALT_TUNNELS)),
        space_noise(position, 6u, land_salt(SALT_CROSS_TUNNELS)),
    );
    return vec3f(min(excess.x, excess.y), tunnels) + rough * vec3f(0.05, 0.03, 0.03);
}

fn lode_at(position: vec3i) -> f32 {
    let bits = hash_in_space(position, land_salt(SALT_VEIN_KIND));
    var roll = unit_float(bits) * LODE_SHARE;
    var block = NOTHING;
    for (var index = 0u; index < terrain.ore_count; index++) {
        let ore = terrain.ores[index];
        let share = select(0.0, ore.share, position.y + LATTICE_STEP <= ore.below);
        block = select(block, ore.block, roll >= 0.0 && roll < share);
        roll -= share;
    }
    return pack_lode(block, hash(bits));
}

@compute @workgroup_size(64)
fn sample_caves(@builtin(global_invocation_id) id: vec3u) {
    let index = i32(id.x);
    let point = vec2i(index, index / LATTICE_SIDE) % LATTICE_SIDE;
    let level = index / (LATTICE_SIDE * LATTICE_SIDE);
    let column = generated[id.y].chunk * WIDTH + point * LATTICE_STEP;
    let position = vec3i(column.x, level * LATTICE_STEP, column.y);
    let texel = vec4f(noises_at(position), lode_at(position));
    if level < LATTICE_LEVELS {
        textureStore(cave_lattices, lattice_texel(id.y, point, level), texel);
    }
}
