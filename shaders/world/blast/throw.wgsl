// What a blast does to each tile that it reaches: it breaks what is in its crater, and throws the
// pieces and all that is loose round about. The sweeps then fly them.

#import "shared/salts.wgsl"
#import "world/blast/blast.wgsl"
#import "world/states.wgsl"
#import "world/surge/marks.wgsl"
#import "world/tiles.wgsl"

var<storage, read> blast: Blast;
var<storage, read> blast_reach: array<f32>;

// The share of the rock at the crater's rim that is left as rubble. Nearer the centre it is less.
const RUBBLE = 0.75;
// The share of the crater's middle that its flash fills.
const FLASH = 0.6;

// What is left of a block, `depth` of the way from the rim to the centre.
fn broken(id: u32, distance: f32, depth: f32) -> u32 {
    let flame = select(blast.flame, AIR, blast.flame == NO_FLAME);
    let nothing = select(AIR, flame, random() < FLASH * saturate(2.0 * depth));
    if materials[id].charge > 0u && distance > blast.core {
        return select(materials[id].burning, id, materials[id].blast > 0u);
    } else if materials[id].charge > 0u || materials[id].motion == SOLID {
        let share = RUBBLE * select(1.0 - depth, 1.0, materials[id].charge > 0u);
        let is_left = id != AIR && random() < share;
        return select(nothing, materials[id].rubble, is_left);
    }
    return id;
}

@compute @workgroup_size(8, 8)
fn scatter(@builtin(global_invocation_id) id: vec3u) {
    let position = blast.origin + vec2i(id.xy);
    let offset = offset_from(blast, position);
    let distance = length(offset);
    let rays = rays_round(offset);
    let before = load_tile(position);
    let is_proof = has_tag(before, TAG_TOUGH) && blast.flame != NO_FLAME;
    let reach = min(blast_reach[rays.x], blast_reach[rays.y]) + 0.5;
    if distance > reach || is_proof || !is_loaded(position) {
        return;
    }
    seed_random(hash_at(position, tick_salt(SALT_RUBBLE)));
    var block = block_of(before);
    var wall = wall_of(before);
    if distance <= blast.radius {
        let left = broken(id_of(block), distance, 1.0 - distance / blast.radius);
        block = select(new_block(left, position, random_bits()), block, left == id_of(block));
        // A plant that loses its tiles is cut there.
        wall = select(wall, AIR, (wall & OF_PLANT) != 0u);
    }
    var state = converted_state(load_state(position), id_of(before), id_of(block));
    if role_of(block) >= BODY {
        let strength = (1.5 + 0.06 * blast.radius) * saturate(GUST - distance / blast.radius);
        let spread = vec2f(random_between(-0.35, 0.35), random_between(-0.25, 0.25));
        let speed = min(strength, 3.2) * SPEED_STEPS;
        let kick = vec2i((heading(offset) + spread) * speed);
        state = with_velocity(state, velocity_of(state) + kick);
        // For nodes that know only tiles. It lasts until the block has landed.
        block |= select(0u, TOP_SPEED << SPEED_SHIFT, strength > 0.5);
    }
    store_state(position, state);
    change_tile(position, before, make_tile(block, wall));
    rouse(position);
}
