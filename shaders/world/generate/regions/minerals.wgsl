// The shapes that water and fire leave in caves.

#import "world/generate/regions/figure.wgsl"

// A stalagmite or an icicle of body, with a tip of trim.
fn spike(point: vec2f, figure: Figure) -> Mark {
    let rest = 1.0 - point.y / figure.height;
    let ledge = 0.9 * grain(figure, vec2f(sign(point.x), point.y / 5.0)) * rest;
    let base = 2.0 + figure.height * mix(0.08, 0.16, gene(figure, 0));
    let mark = limb(point.x, 0.4 + ledge + base * rest * (0.45 + 0.55 * rest * rest), rest > 0.0);
    let streak = 0.25 * grain(figure, point / vec2f(1.0, 12.0));
    let is_tip = mark.part != NOTHING && figure.height - point.y < 4.0;
    return Mark(select(mark.part, TRIM, is_tip), mark.lightness + streak);
}

// A cluster of pointed prisms. The tallest and every second one are body, and the others trim.
fn crystals(point: vec2f, figure: Figure) -> Mark {
    const PRISMS = 5;
    var mark = Mark();
    for (var prism = 0; prism < PRISMS; prism++) {
        // From the middle outwards, with the smaller in front.
        let rank = f32((prism + 1) / 2);
        let side = rank * f32(1 - 2 * (prism & 1));
        let angle = 0.42 * side + 0.2 * bias(figure, prism);
        let axis = vec2f(sin(angle), cos(angle));
        let shortfall = 0.24 * rank + 0.2 * gene(figure, ~prism) * min(rank, 1.0);
        let span = figure.height * (1.0 - shortfall);
        let radius = 1.0 + 0.1 * span;
        let offset = point - vec2f(0.06 * figure.height * side, -2.0);
        let along = dot(offset, axis);
        let across = dot(offset, vec2f(axis.y, -axis.x)) / radius;
        let to_point = span - along - 1.6 * radius * abs(across);
        let facet = select(select(0.5, 0.74, across < -0.3), 0.22, across > 0.4);
        let glint = 0.3 * f32(to_point < 1.5 && across < 0.2);
        let is_inside = abs(across) <= 1.0 && to_point >= 0.0 && along > -4.0;
        let lightness = facet * (0.55 + 0.7 * along / span) + glint;
        mark = on_top(mark_if(is_inside, select(BODY, TRIM, rank == 1.0), lightness), mark);
    }
    return mark;
}

// A streak of body down to a broad foot of trim. With a source and a drain for those, it runs.
fn fall(point: vec2f, figure: Figure) -> Mark {
    let lip = saturate((figure.height - point.y) / 6.0);
    let half_width = mix(2.5, 5.0, gene(figure, 0)) * sqrt(lip);
    let is_streak = point.y > 0.0 && abs(point.x) < half_width;
    let streak = mark_if(is_streak, BODY, grain(figure, point / vec2f(1.0, 14.0)));
    let is_foot = point.y >= 0.0 && point.y < 3.0 - 0.012 * point.x * point.x;
    return on_top(mark_if(is_foot, TRIM, 0.5), streak);
}
