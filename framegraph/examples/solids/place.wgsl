// Stands a column on each cell of a hexagonal grid that is above the sea, and fills in the draws.
#import "scene.wgsl"

struct IndexedDraw {
    index_count: u32,
    instance_count: atomic<u32>,
    first_index: u32,
    base_vertex: i32,
    first_instance: u32,
}

var<storage, read_write> solids: array<Solid>;
var<storage, read_write> draws: array<IndexedDraw, SHAPES>;

const COLUMN_RADIUS = 0.72;
const TERRACE = 0.35;

// What is left to chance in each cell.
const HEIGHT = 1u;
const SHADE = 2u;
const TREE = 3u;
const HUE = 4u;
const AUTUMN = 5u;
const TREE_SIZE = 6u;

fn add(shape: u32, solid: Solid) {
    let index = atomicAdd(&draws[shape].instance_count, 1u);
    if index < MAX_SOLIDS {
        solids[shape * MAX_SOLIDS + index] = solid;
    } else {
        atomicSub(&draws[shape].instance_count, 1u);
    }
}

fn add_monuments() {
    add(RING, Solid(vec3f(10, 8.4, 12), 5.6, vec3f(1), GOLD));
    add(BALL, Solid(vec3f(10, 8.4, 12), 2.3, vec3f(1), MARBLE));
    add(BALL, Solid(vec3f(22, 1.7, 33), 2.1, vec3f(1), MARBLE));
    add(BALL, Solid(vec3f(18.4, 0.9, 37), 1.1, vec3f(1), GOLD));
    add(BALL, Solid(vec3f(-5, 1.2, 38), 1.5, vec3f(0.9, 0.16, 0.1), MARBLE));
}

@compute @workgroup_size(8, 8)
fn place(@builtin(global_invocation_id) id: vec3u) {
    if id.y == 0u && id.x < SHAPES {
        let size = mesh_size(id.x);
        draws[id.x].index_count = 6u * size.x * size.y;
        draws[id.x].first_index = 6u * id.x * MESH_VERTICES;
    }
    if all(id.xy == vec2u()) {
        add_monuments();
    }

    let cell = vec2i(id.xy) - vec2i(128, 160);
    let staggered = vec2f(cell) + vec2f(0.5 * f32(cell.y & 1), 0);
    let at = staggered * vec2f(sqrt(3.0), 1.5) * COLUMN_RADIUS;
    let ground = land(at);
    let roughness = (random(cell, HEIGHT) - 0.6) * (0.5 + 0.14 * ground);
    let height = TERRACE * ceil((ground + roughness) / TERRACE);
    if height <= 0.0 {
        return;
    }
    let top = vec3f(at.x, height, at.y);
    let material = select(select(GRASS, ROCK, ground > 11.5), SAND, ground < 0.9);
    add(COLUMN, Solid(top, COLUMN_RADIUS, vec3f(0.82 + 0.3 * random(cell, SHADE)), material));

    let clearing = smoothstep(7.0, 13.0, distance(at, vec2f(10, 15)));
    let woods = clearing * smoothstep(0.35, 0.7, noise(at / 7.0, vec2i(64)));
    if material == GRASS && random(cell, TREE) < 0.5 * woods {
        let tint = mix(vec3f(0.7, 1.0, 1.0), vec3f(1.7, 1.35, 0.7), random(cell, HUE));
        let autumn = select(tint, vec3f(9.0, 1.7, 0.5), random(cell, AUTUMN) < 0.12);
        add(PINE, Solid(top, 0.7 + 0.65 * random(cell, TREE_SIZE), autumn, NEEDLES));
    }
}
