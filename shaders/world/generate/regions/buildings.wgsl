// The shapes of ruins.

#import "world/generate/regions/figure.wgsl"
#import "world/generate/regions/hall.wgsl"

// How high a ruin still stands at `x`.
fn skyline_of(x: f32, figure: Figure, decay: f32) -> f32 {
    let slope = saturate(0.5 + x / figure.height * 1.6 * sign(bias(figure, 9)));
    let notch = 0.25 * grain(figure, vec2f(x / 4.0, 0.0));
    return figure.height * (1.0 - decay * (slope + notch));
}

// Two fluted columns and an arch of body, often broken, and overgrown with trim.
fn arch(point: vec2f, figure: Figure) -> Mark {
    const THICKNESS = 3.5;
    let radius = floor(0.36 * figure.height);
    let spring = floor(figure.height - radius - THICKNESS);
    let across = abs(point.x) - radius;
    let is_slab = point.y < 3.0 || point.y > spring - 3.0;
    var column = limb(across * sign(point.x), THICKNESS + 2.0 * f32(is_slab), point.y <= spring);
    column.lightness += select(0.3 - 0.3 * f32(i32(across) & 1), 0.4, is_slab);

    let offset = point - vec2f(0.0, spring);
    let stones = atan2(offset.x, max(offset.y, 0.1)) * radius / 6.0;
    let is_curve = offset.y > 0.0 && abs(length(offset) - radius) <= THICKNESS;
    let lightness = select(0.75 + 0.25 * grain(figure, vec2f(stones)), 0.2, fract(stones) < 0.18);
    let whole = on_top(column, mark_if(is_curve, BODY, lightness));

    let top = skyline_of(point.x, figure, max(0.9 * gene(figure, 0) - 0.35, 0.0));
    let is_mossy = grain(figure, point / vec2f(2.0, 5.0)) < 0.25 - 0.02 * point.y;
    let part = select(whole.part, TRIM, is_mossy && whole.part != NOTHING);
    return mark_if(point.y <= top, part, whole.lightness);
}

// Storeys of brick body under a broken top, with windows of which some are lit with trim.
fn tower(point: vec2f, figure: Figure) -> Mark {
    const BAY = vec2f(14.0, 20.0);
    let half_width = BAY.x * (1.0 + 0.5 * round(2.0 * gene(figure, 0))) + 3.0;
    let top = skyline_of(point.x, figure, 0.35 * gene(figure, 1));
    let bays = (point + vec2f(half_width - 3.0, 0.0)) / BAY;
    let in_bay = (fract(bays) - 0.5) * BAY;
    let is_cornice = in_bay.y > 0.5 * BAY.y - 2.5;
    let is_inside = abs(point.x) <= half_width + 2.0 * f32(is_cornice) && point.y <= top;
    let is_window = length(vec2f(in_bay.x, max(in_bay.y - 1.0, 0.0))) < 2.6 && in_bay.y > -5.0
        && abs(point.x) < half_width - 3.0 && point.y > 0.0 && point.y < top - 8.0;
    let is_lit = is_window && grain(figure, bays) < 0.22 && abs(in_bay.x) > 0.5;
    let brick = brickwork_at(vec2i(point)) + 0.3 - 0.2 * point.x / half_width;
    let lightness = select(select(brick, 1.0, is_cornice), 0.0, is_window);
    return mark_if(is_inside, select(BODY, TRIM, is_lit), lightness);
}

// A chain and a cage of body, round a light of trim.
fn lantern(point: vec2f, figure: Figure) -> Mark {
    let offset = abs(point - vec2f(0.0, figure.height - 3.0));
    let is_chain = offset.x == 0.0 && point.y < figure.height;
    let is_cage = offset.x <= 2.0 && offset.y <= 3.0 && offset.x + offset.y < 5.0;
    let light = mark_if(offset.x <= 1.0 && offset.y <= 1.0, TRIM, 1.0 - 0.4 * offset.x);
    return on_top(light, mark_if(is_chain || is_cage, BODY, f32(i32(point.y) & 1)));
}
