// Writes every cell of each new chunk, a column at a time and from the bottom up.

#import "shared/whole.wgsl"
#import "voxels/generate/ground.wgsl"
#import "voxels/generate/lattice.wgsl"

var<storage, read> generated: array<ChunkJob>;
var cave_lattices: texture_2d<f32>;
var cells: texture_storage_2d_array<r32uint, write>;

const TUNNEL_RADIUS = 0.085;
// Caves keep this many blocks of roof, and narrow over the blocks below it.
const ROOF = 4;
const NARROWING = 10.0;
const BEDROCK = 2;
// The share of columns in which a cavern has a dripstone.
const DRIPSTONES = 0.01;

// The lattice's noises, interpolated to a column, and the lode of the cell that the column is in.
fn lattice_at(job: u32, column: vec2i, level: i32) -> vec4f {
    let texel = lattice_texel(job, column / LATTICE_STEP, level);
    let t = vec2f(column % LATTICE_STEP) / f32(LATTICE_STEP);
    let first = textureLoad(cave_lattices, texel, 0);
    let near = mix(first.xyz, textureLoad(cave_lattices, texel + vec2i(1, 0), 0).xyz, t.x);
    let far = mix(
        textureLoad(cave_lattices, texel + vec2i(LATTICE_SIDE, 0), 0).xyz,
        textureLoad(cave_lattices, texel + vec2i(LATTICE_SIDE + 1, 0), 0).xyz,
        t.x,
    );
    return vec4f(mix(near, far, t.y), first.w);
}

@compute @workgroup_size(8, 8)
fn fill_chunks(@builtin(global_invocation_id) id: vec3u) {
    let job = generated[id.z];
    let column = vec2i(id.xy);
    let position = job.chunk * WIDTH + column;
    let ground = ground_at(id.z, column);
    let reef = reef_at(position, ground);
    let plant = select(NOTHING, plant_at(position, ground), ground.is_fertile);

    // Read here, since llvmpipe would load them for each lane in the loops.
    let sea_level = terrain.sea_level;
    let blocks = vec3u(terrain.rock, terrain.deep_rock, terrain.water);
    let strata = terrain.biomes[ground.land.biome].strata;
    let strata_salt = land_salt(SALT_STRATA);
    let cave_plant = choose(terrain.cave_plants, roll_at(position, SALT_MUSHROOMS), NOTHING);
    let dripstone = 0.16 * saturate(1.0 - roll_at(position, SALT_DRIPSTONES) / DRIPSTONES);
    let warp = i32(floor(2.0 * ground.land.mottle));
    // No cave comes near water, which would run into it.
    let is_open = ground.land.opening > 0.0 && ground.lowest >= sea_level;
    let ceiling = select(ground.lowest - ROOF, ground.top, is_open);
    let end = select(max(max(ground.top + 1, sea_level), reef.top) + 1, 0, terrain.is_empty == 1u);

    var y = 0;
    var was_hollow = false;
    var above = lattice_at(id.z, column, 0);
    while y < end {
        let below = above;
        above = lattice_at(id.z, column, y / LATTICE_STEP + 1);
        for (var step = 0; step < LATTICE_STEP; step++) {
            let noises = mix(below.xyz, above.xyz, f32(step) / f32(LATTICE_STEP));
            let depth = ground.top - y;
            let narrowing = saturate(1.0 - f32(depth - ROOF) / NARROWING);
            let tunnel = TUNNEL_RADIUS * (1.0 + narrowing * (1.7 * ground.land.opening - 1.0));
            let cavern = dripstone + 0.3 * narrowing * (1.0 - 0.7 * ground.land.opening);
            let is_cave = noises.x > cavern || dot(noises.yz, noises.yz) < tunnel * tunnel;
            let is_hollow = is_cave && y >= BEDROCK && y <= ceiling;

            let layer =
                choose(strata, chance_at(vec2i((y + warp) >> 1u, 0), strata_salt), blocks.x);
            var block = select(
                select(blocks.y, blocks.x, y + warp > sea_level / 3),
                layer,
                y + warp > sea_level - 8,
            );
            let is_ore = is_in_lode(below.w, vec3i(column % LATTICE_STEP, step).xzy) && depth > 1;
            block = select(block, lode_block(below.w), is_ore);
            // Rock takes the place of soil that would hang over a cave, and might fall.
            block = select(
                block,
                select(ground.soil, ground.turf, depth == 0),
                depth < ground.depth && !was_hollow,
            );
            block = select(
                block,
                select(NOTHING, cave_plant, !was_hollow && narrowing == 0.0),
                is_hollow,
            );

            let is_rooted = depth == -1 && !is_open;
            let wet = select(blocks.z, reef.block, y <= reef.top);
            block = select(
                block,
                select(select(NOTHING, plant, is_rooted), wet, y <= sea_level),
                depth < 0,
            );
            textureStore(cells, job.corner + column, y, vec4u(packed_whole(block)));
            was_hollow = is_hollow;
            y++;
        }
    }
    for (; y < HEIGHT; y++) {
        textureStore(cells, job.corner + column, y, vec4u(NOTHING));
    }
}
