// Rain, snow and lightning, which start just above the view and are tiles like any other.

#import "shared/salts.wgsl"
#import "world/generate/landscape.wgsl"
#import "world/tiles.wgsl"

struct Params {
    // In the heaviest rain and one tick: the chance of a drop in each column, or of a bolt.
    chance: f32,
}

var<uniform> params: Params;
var<uniform> view: View;

const SNOWS_BELOW = 0.25;

fn cloud_base() -> i32 {
    return view.origin.y + i32(view.size.y) + 8;
}

fn is_open_air(position: vec2i) -> bool {
    return is_loaded(position) && load_tile(position) == make_tile(AIR, AIR);
}

@compute @workgroup_size(64)
fn precipitate(@builtin(global_invocation_id) id: vec3u) {
    let position = vec2i(view.origin.x - CHUNK / 2 + i32(id.x), cloud_base());
    seed_random(hash_at(position, tick_salt(SALT_RAIN)));
    let is_cold = clock.is_empty == 0u && climate_at(position.x).x + 0.05 * random() < SNOWS_BELOW;
    // Snow falls slowly, so less of it fills the air as much.
    if random() < params.chance * clock.rain * select(1.0, 0.25, is_cold) && is_open_air(position) {
        let kind = select(terrain.rain, terrain.snow, is_cold);
        // Most drops are only spray. A few stay where they land, and run off.
        let stays = random() < materials[kind].fall_chance;
        let id = select(kind, materials[kind].falls_as, stays);
        let drop = new_block(id, position, random_bits());
        let falling = make_tile(drop | (TOP_SPEED << SPEED_SHIFT), AIR);
        change_tile(position, make_tile(AIR, AIR), falling);
    }
}

// A bolt wanders down until it meets anything but air and rain. However wet, the plants in its way
// catch fire.
@compute @workgroup_size(1)
fn strike() {
    seed_random(tick_salt(SALT_LIGHTNING));
    var position = vec2i(view.origin.x + i32(random() * f32(view.size.x)), cloud_base());
    var is_striking = random() < params.chance * clock.rain * clock.rain && is_open_air(position);
    var lean = 0.0;
    for (var step = 0; step < 4 * CHUNK && is_striking && is_loaded(position); step++) {
        let tile = load_tile(position);
        let is_pool = id_of(tile) != terrain.rain && materials[id_of(tile)].motion == LIQUID;
        if !is_firm(tile) && !is_pool {
            let wall = wall_of(tile);
            let alight = converted_wall(wall, materials[id_of(wall)].burning);
            let struck = select(wall, alight, (wall & OF_PLANT) != 0u);
            change_tile(position, tile, make_tile(new_layer(terrain.lightning, position), struck));
        } else {
            is_striking = false;
        }
        is_striking &= id_of(wall_of(tile)) == AIR || random() < 0.85;
        lean = select(lean, random_between(-0.9, 0.9), random() < 0.15);
        position += vec2i(i32(floor(lean + random())), -1);
    }
}
