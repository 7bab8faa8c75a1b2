// Slow changes (world thesis 3.3, 4.5.1). Each tick visits one random tile of each block, awake or
// not, so a tile's turn comes once in 256 ticks on average.

#import "shared/salts.wgsl"
#import "world/block_list.wgsl"
#import "world/tiles.wgsl"

var<storage, read> update_chunks: BlockList;
var<uniform> changes: array<ChangeRow, MAX_CHANGES>;

struct Surroundings {
    tags: u32,
    other_layer_tags: u32,
    touches_air: bool,
}

// Deciduous trees drop far more in autumn.
fn leaf_fall() -> f32 {
    return 1.0 + 25.0 * smoothstep(0.55, 0.7, clock.season);
}

// The index of the first rule that applies to `layer`, or -1.
fn first_rule(layer: Layer, which: u32, around: Surroundings, pace: f32) -> i32 {
    let first = materials[id_of(layer)].first_change;
    for (var index = first; index < first + materials[id_of(layer)].change_count; index++) {
        let rule = changes[index];
        let is_across_layers = (rule.modifiers & ACROSS_LAYERS) != 0u;
        let tags = around.tags | select(0u, around.other_layer_tags, is_across_layers);
        let is_in_place = (rule.modifiers & which) != 0u
            && (around.touches_air || (rule.modifiers & EDGE_ONLY) == 0u);
        if is_in_place && (tags & rule.needs) == rule.needs && (tags & rule.forbids) == 0u {
            // Hurried growth beside anything hot would feed a fire for ever.
            let haste = select(max(pace, 1.0), 1.0, (around.tags & TAG_HOT) != 0u);
            let sheds = rule.drops != AIR && has_tag(layer, TAG_DECIDUOUS);
            let season = select(1.0, leaf_fall(), sheds);
            return select(-1, i32(index), random() < rule.chance * haste * season);
        }
    }
    return -1;
}

// Changes one tile of a block of an update chunk.
fn visit(chunk: u32, block_in_chunk: vec2u) -> Patch {
    let block_origin = update_chunks.origins[chunk] + vec2i(block_in_chunk) * BLOCK;
    seed_random(hash_at(block_origin, tick_salt(SALT_TRANSFORM)));
    // All blocks use the same quadrant, so no visited tile is in another's neighbourhood.
    let quadrant = vec2u(clock.tick & 1u, (clock.tick >> 1u) & 1u);
    let in_quadrant = vec2u(random_bits(), random_bits()) % (BLOCK / 2);
    let position = block_origin + vec2i(quadrant * (BLOCK / 2) + in_quadrant);

    let tile = load_tile(position);
    var block = block_of(tile);
    var wall = wall_of(tile);
    var tags = vec2u(0u);
    var touches_air = vec2(false);
    var is_edge = vec2(false);
    for (var index = 0; index < NEIGHBOURS; index++) {
        let other = load_tile(position + neighbour(index));
        tags |= vec2u(materials[id_of(other)].tags, materials[id_of(wall_of(other))].tags);
        touches_air |= vec2(id_of(other) == AIR, id_of(wall_of(other)) == AIR);
        is_edge |= vec2(!is_firm(other), is_open_wall(wall_of(other)));
    }

    let pace = pace_at(position);
    let round_block = Surroundings(tags.x, tags.y, touches_air.x);
    let round_wall = Surroundings(tags.y, tags.x, touches_air.y);
    let block_rule = first_rule(block, ON_BLOCKS, round_block, pace);
    let wall_rule = first_rule(wall, ON_WALLS, round_wall, pace);
    if block_rule >= 0 && changes[block_rule].becomes != id_of(block) {
        block = new_block(changes[block_rule].becomes, position, random_bits());
    }
    if wall_rule >= 0 {
        wall = converted_wall(wall, changes[wall_rule].becomes);
        if block == AIR {
            block = new_block(changes[wall_rule].drops, position, random_bits());
        }
    }
    let result = make_tile(with_edge(block, is_edge.x), with_edge(wall, is_edge.y));
    // An edge is only for the eye, and wakes nothing.
    if make_tile(block, wall) != tile {
        change_tile(position, tile, result);
    } else if result != tile {
        store_tile(position, result);
    }
    return Patch(position, tile, result);
}
