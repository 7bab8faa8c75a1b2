// Walks a turtle along each plant's word, and stages a branch for each thing that it draws.
//
// Tropism makes each step depend on the heading so far, so a plant's walk is serial. The node is
// repeated, each time for one stretch of the word, to keep an invocation's loop short.

#import "shared/random.wgsl"
#import "vegetation/branch.wgsl"
#import "vegetation/sites.wgsl"

struct Params {
    iteration: u32,
    symbols_per_run: u32,
}

struct Turtle {
    position: vec2f,
    // Anticlockwise from straight up.
    heading: f32,
    width: f32,
    tropism: f32,
    paint: u32,
    // The branch that it stands at the tip of.
    branch: u32,
    depth: u32,
}

var<uniform> params: Params;
var<storage, read> species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> words: array<Module>;
var<storage, read_write> sprouts: array<Growth, SITES>;
// For each site: the turtle between two runs, and then its stack.
var<storage, read_write> turtles: array<array<Turtle, MAX_TURTLE_DEPTH + 1>, SITES>;
var<storage, read_write> staged_branches: array<Branch>;

var<private> sprout: Growth;
var<private> turtle: Turtle;

fn stage(room: Room, kind: u32, paint: u32, sizes: vec2f) {
    if sprout.branches == room.size {
        sprout.faults |= TOO_MANY_BRANCHES;
        return;
    }
    let in_chunk = vec2f(sprout.root & vec2i(CHUNK - 1)) + vec2f(0.5, 0.0) + turtle.position;
    let link = (sprout.branches - turtle.branch) | (kind << KIND_SHIFT) | (paint << PAINT_SHIFT) | (sprout.species << SPECIES_SHIFT);
    let steps = vec2u(clamp(round(sizes * SIZE_STEPS), vec2f(0.0), vec2f(255.0)));
    staged_branches[room.start + sprout.branches] = Branch(link, pack_point(in_chunk), steps.x | (steps.y << 8u));
    turtle.branch = select(sprout.branches, turtle.branch, kind == CLUMP);
    sprout.branches++;
}

fn argument(module_in: Module, index: u32, otherwise: f32) -> f32 {
    return select(otherwise, module_in.arguments[index], index < arity_of(module_in.symbol));
}

@compute @workgroup_size(64)
fn interpret(@builtin(global_invocation_id) id: vec3u) {
    let site = id.x;
    if site >= SITES {
        return;
    }
    sprout = sprouts[site];
    let kind = species[sprout.species];
    let room = room_of(site, BRANCHES_IN_SITE);
    seed_random(sprout.seed);
    let size = random_between(kind.min_size, kind.max_size);
    let handedness = select(1.0, -1.0, random() < 0.5 && kind.mirrors == 1u);

    turtle = turtles[site][0];
    if params.iteration == 0u && sprout.is_alive == 1u {
        turtle = Turtle(vec2f(0.0), 0.0, kind.thickness, kind.tropism, 0u, 0u, 0u);
        stage(room, ROOT, 0u, vec2f(0.0));
    }
    let end = min((params.iteration + 1u) * params.symbols_per_run, sprout.symbols);
    for (var index = params.iteration * params.symbols_per_run; index < end && sprout.is_alive == 1u; index++) {
        let module_in = words[sprout.word + index];
        let wobble = chance_at(vec2i(i32(index), -1), sprout.seed) * 2.0 - 1.0;
        let symbol = module_in.symbol & ((1u << ARITY_SHIFT) - 1u);
        switch symbol {
            case SYMBOL_FORWARD, SYMBOL_SKIP: {
                let length = argument(module_in, 0u, 1.0) * size * (1.0 + wobble * kind.length_jitter);
                let widths = vec2f(turtle.width, argument(module_in, 1u, turtle.width));
                turtle.heading -= turtle.tropism * sin(turtle.heading);
                let start = turtle.position;
                turtle.position += length * vec2f(-sin(turtle.heading), cos(turtle.heading));
                turtle.width = widths.y;
                if symbol == SYMBOL_FORWARD {
                    sprout.segments++;
                    sprout.bounds = vec4f(min(sprout.bounds.xy, min(start, turtle.position)), max(sprout.bounds.zw, max(start, turtle.position)));
                }
                stage(room, select(UNSEEN_ROD, ROD, symbol == SYMBOL_FORWARD), turtle.paint, widths * size);
            }
            case SYMBOL_LEFT, SYMBOL_RIGHT: {
                let angle = radians(argument(module_in, 0u, degrees(kind.angle))) + wobble * kind.angle_jitter;
                turtle.heading += select(-angle, angle, symbol == SYMBOL_LEFT) * handedness;
            }
            case SYMBOL_BUD: {
                let radius = argument(module_in, 0u, kind.buds);
                let radii = vec2f(radius, argument(module_in, 1u, radius)) * size * (1.0 + wobble * kind.length_jitter);
                stage(room, CLUMP, u32(argument(module_in, 2u, 1.0)) % MAX_PAINTS, radii);
            }
            case SYMBOL_PUSH: {
                if turtle.depth == MAX_TURTLE_DEPTH {
                    sprout.faults |= TOO_DEEP;
                    sprout.is_alive = 0u;
                } else {
                    turtles[site][turtle.depth + 1u] = turtle;
                    turtle.depth++;
                }
            }
            case SYMBOL_POP: { turtle = turtles[site][turtle.depth]; }
            case SYMBOL_ABOUT: { turtle.heading += PI; }
            case SYMBOL_WIDTH: { turtle.width = argument(module_in, 0u, turtle.width * kind.taper); }
            case SYMBOL_PAINT: { turtle.paint = u32(argument(module_in, 0u, f32(turtle.paint + 1u))) % MAX_PAINTS; }
            case SYMBOL_TROPISM: { turtle.tropism = argument(module_in, 0u, kind.tropism); }
            default: {}
        }
    }
    turtles[site][0] = turtle;
    sprouts[site] = sprout;
}
