// Walks a turtle in space along each word, and stages the rods and clumps that it draws. As for
// flat plants, the walk is serial, and each repeat of the node takes one stretch of the word.

#import "shared/random.wgsl"
#import "vegetation/sites.wgsl"
#import "vegetation/solid/turtle.wgsl"

struct Params {
    iteration: u32,
    symbols_per_run: u32,
}

var<uniform> params: Params;
var<storage, read> solid_species: array<SpeciesRow, MAX_SPECIES>;
var<storage, read> solid_sprouts: array<Growth, SITES>;
var<storage, read> solid_words: array<Module>;
// For each site: the turtle between two runs, and then its stack.
var<storage, read_write> solid_turtles: array<array<Turtle, MAX_TURTLE_DEPTH + 1>, TREE_SITES>;
var<storage, read_write> staged_forms: array<SolidForm, TREE_SITES>;
// These are not arrays of arrays, which Mesa's OpenGL would take minutes to link.
var<storage, read_write> staged_rods: array<SolidRod>;
var<storage, read_write> staged_clumps: array<SolidClump>;

var<private> site: u32;
var<private> form: SolidForm;

// A paint that the species lacks is its wood.
fn material_of(paint: u32) -> u32 {
    let material = solid_species[form.species].paints[paint % MAX_PAINTS];
    return select(material, solid_species[form.species].paints[0], material == 0u);
}

fn enclose(centre: vec3f, radius: f32, half_height: f32) {
    form.reach = max(form.reach, length(centre.xz) + radius);
    form.bottom = min(form.bottom, centre.y - half_height);
    form.top = max(form.top, centre.y + half_height);
}

// A rod from `base` to the turtle.
fn stage_rod(base: vec3f, widths: vec2f) {
    let tip = turtle.position;
    let radii = max(widths, vec2f(0.0)) / 2.0;
    form.segments++;
    form.low = min(form.low, min(base, tip));
    form.high = max(form.high, max(base, tip));
    enclose(base, radii.x, radii.x);
    enclose(tip, radii.y, radii.y);
    if form.count.x == MAX_FORM_RODS {
        form.faults |= TOO_MANY_LIMBS;
        return;
    }
    let material = material_of(turtle.paint);
    staged_rods[site * MAX_FORM_RODS + form.count.x] =
        SolidRod(base, radii.x, tip, radii.y, 0u, material, turtle.rod, 1.0);
    form.count.x++;
    turtle.rod = form.count.x;
}

fn stage_clump(radii: vec2f, paint: u32) {
    if form.count.y == MAX_FORM_CLUMPS {
        form.faults |= TOO_MANY_LIMBS;
        return;
    }
    enclose(turtle.position, radii.x, radii.y);
    var clump = SolidClump();
    clump.centre = turtle.position;
    clump.radius = radii.x;
    clump.half_height = radii.y;
    clump.material = material_of(paint);
    clump.parent = turtle.rod;
    staged_clumps[site * MAX_FORM_CLUMPS + form.count.y] = clump;
    form.count.y++;
}

// A flat grammar is made solid by a roll before each pair of side branches, which stay opposite.
fn start_side_branch(roll: f32) {
    if turtle.depth == MAX_TURTLE_DEPTH {
        form.faults |= TOO_DEEP;
        form.is_alive = 0u;
        return;
    }
    rotate_turtle(turtle.heading, select(0.0, roll, turtle.siblings % 2u == 0u));
    turtle.siblings++;
    solid_turtles[site][turtle.depth + 1u] = turtle;
    turtle.siblings = 0u;
    turtle.depth++;
}

fn argument(module_in: Module, index: u32, otherwise: f32) -> f32 {
    return select(otherwise, module_in.arguments[index], index < arity_of(module_in.symbol));
}

@compute @workgroup_size(TREE_SITES)
fn interpret(@builtin(local_invocation_index) lane: u32) {
    site = lane;
    let sprout = solid_sprouts[site];
    let kind = solid_species[sprout.species];
    seed_random(sprout.seed);
    let size = random_between(kind.min_size, kind.max_size);
    let handedness = select(1.0, -1.0, random() < 0.5 && kind.mirrors == 1u);

    form = staged_forms[site];
    turtle = solid_turtles[site][0];
    if params.iteration == 0u {
        form.species = sprout.species;
        form.symbols = sprout.symbols;
        form.faults = sprout.faults;
        form.is_alive = sprout.is_alive;
        start_turtle(kind.thickness, kind.tropism);
        rotate_turtle(VERTICAL, radians(360.0) * random() * f32(kind.mirrors));
    }
    let first = params.iteration * params.symbols_per_run;
    let end = min(first + params.symbols_per_run, sprout.symbols);
    for (var index = first; index < end && form.is_alive == 1u; index++) {
        let module_in = solid_words[sprout.word + index];
        let wobble = chance_at(vec2i(i32(index), -1), sprout.seed) * 2.0 - 1.0;
        let scale = size * (1.0 + wobble * kind.length_jitter);
        let angle = radians(argument(module_in, 0u, degrees(kind.angle)))
            + wobble * kind.angle_jitter;
        let symbol = module_in.symbol & ((1u << ARITY_SHIFT) - 1u);
        switch symbol {
            case SYMBOL_FORWARD, SYMBOL_SKIP: {
                let base = turtle.position;
                let widths = vec2f(turtle.width, argument(module_in, 1u, turtle.width));
                follow_tropism();
                turtle.position += turtle.heading * argument(module_in, 0u, 1.0) * scale;
                turtle.width = widths.y;
                turtle.siblings = 0u;
                if symbol == SYMBOL_FORWARD {
                    stage_rod(base, widths * size);
                }
            }
            case SYMBOL_LEFT: { rotate_turtle(turtle_back(), angle * handedness); }
            case SYMBOL_RIGHT: { rotate_turtle(turtle_back(), -angle * handedness); }
            case SYMBOL_PITCH_DOWN: { rotate_turtle(turtle.left, angle); }
            case SYMBOL_PITCH_UP: { rotate_turtle(turtle.left, -angle); }
            case SYMBOL_ROLL_LEFT: { rotate_turtle(turtle.heading, -angle * handedness); }
            case SYMBOL_ROLL_RIGHT: { rotate_turtle(turtle.heading, angle * handedness); }
            case SYMBOL_LEVEL: { level_turtle(); }
            case SYMBOL_ABOUT: {
                turtle.heading = -turtle.heading;
                turtle.left = -turtle.left;
            }
            case SYMBOL_BUD: {
                let radius = argument(module_in, 0u, kind.buds);
                let radii = vec2f(radius, argument(module_in, 1u, radius)) * scale;
                stage_clump(max(radii, vec2f(0.0)), u32(argument(module_in, 2u, 1.0)));
            }
            case SYMBOL_PUSH: { start_side_branch(kind.branch_roll); }
            case SYMBOL_POP: { turtle = solid_turtles[site][turtle.depth]; }
            case SYMBOL_WIDTH: {
                turtle.width = argument(module_in, 0u, turtle.width * kind.taper);
            }
            case SYMBOL_PAINT: {
                turtle.paint = u32(argument(module_in, 0u, f32(turtle.paint + 1u))) % MAX_PAINTS;
            }
            case SYMBOL_TROPISM: { turtle.tropism = argument(module_in, 0u, kind.tropism); }
            default: {}
        }
    }
    solid_turtles[site][0] = turtle;
    staged_forms[site] = form;
}
