// What the shapes of ornaments share. A shape says what lies at a point, in whole tiles from its
// root, with y towards its tip.

#import "shared/random.wgsl"

const NOTHING = 0u;
// An ornament's two materials.
const BODY = 1u;
const TRIM = 2u;

struct Mark {
    part: u32,
    // From 0 to 1, along the material's colours.
    lightness: f32,
}

// One copy of a shape.
struct Figure {
    height: f32,
    seed: u32,
}

// The figure's own number from 0 to 1 for each `index`.
fn gene(figure: Figure, index: i32) -> f32 {
    return chance_at(vec2i(index, -99), figure.seed);
}

// The same, from -1 to 1.
fn bias(figure: Figure, index: i32) -> f32 {
    return 2.0 * gene(figure, index) - 1.0;
}

// From 0 to 1, for each whole point.
fn grain(figure: Figure, point: vec2f) -> f32 {
    return chance_at(vec2i(floor(point)), figure.seed);
}

fn mark_if(is_inside: bool, part: u32, lightness: f32) -> Mark {
    return Mark(select(NOTHING, part, is_inside), lightness);
}

fn on_top(front: Mark, back: Mark) -> Mark {
    let shows = front.part != NOTHING;
    let lightness = select(back.lightness, front.lightness, shows);
    return Mark(select(back.part, front.part, shows), lightness);
}

// An upright, round limb that is lit from the left. `across` is the way from its middle.
fn limb(across: f32, radius: f32, is_along: bool) -> Mark {
    let turn = across / max(radius, 1.0);
    return mark_if(is_along && abs(across) <= radius, BODY, 0.7 - 0.3 * turn - 0.3 * turn * turn);
}

// A ball of trim with a bright heart.
fn bulb(offset: vec2f, radius: f32) -> Mark {
    return mark_if(length(offset) <= radius, TRIM, 1.0 - 0.7 * length(offset) / radius);
}
