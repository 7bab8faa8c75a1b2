// The shapes of what grows in caves.

#import "world/generate/regions/figure.wgsl"

// A leaning stem of body under a spotted cap of trim, with gills.
fn mushroom(point: vec2f, figure: Figure) -> Mark {
    let height = figure.height;
    let radius = 1.0 + height * mix(0.26, 0.46, gene(figure, 0));
    let dome = max(radius * mix(0.42, 0.7, gene(figure, 1)), 1.5);
    let rim = floor(height - dome);
    let lean = 0.2 * height * bias(figure, 2);
    let t = saturate(point.y / rim);
    let foot = (1.0 - t) * (1.0 - t);
    let girth = max(0.5, 0.045 * height * (1.0 + 1.3 * foot * foot));
    var stem = limb(point.x - lean * t * t, girth, point.y <= rim);
    stem.lightness += 0.2 * grain(figure, point / vec2f(1.0, 9.0)) - 0.1 - 0.35 * t * t * t;

    let offset = vec2f(point.x - lean, point.y - rim);
    // The rim droops a little on each side.
    let on_cap = vec2f(offset.x / radius, (offset.y + 0.1 * offset.x * offset.x / radius) / dome);
    let patches = offset / max(0.3 * radius, 4.0);
    let spot = fract(patches) - 0.3 - 0.4 * vec2f(grain(figure, patches), grain(figure, -patches));
    let is_spot = length(spot) < 0.22 && radius > 6.0;
    let lightness = select(0.42 + 0.35 * on_cap.y - 0.14 * on_cap.x, 1.0, is_spot);
    let cap = mark_if(on_cap.y >= 0.0 && length(on_cap) <= 1.0, TRIM, lightness);
    let is_gill = on_cap.y < 0.0 && length(on_cap * vec2f(1.05, 4.0)) <= 1.0;
    let pleat = step(0.5, fract(on_cap.x * radius / (3.0 + 4.0 * on_cap.y)));
    return on_top(cap, on_top(stem, mark_if(is_gill, TRIM, 0.04 + 0.2 * pleat)));
}

// A fan of bending blades of body, with tips of trim.
fn tuft(point: vec2f, figure: Figure) -> Mark {
    const BLADES = 5;
    var mark = Mark();
    for (var blade = 0; blade < BLADES; blade++) {
        let spread = (f32(blade) + 0.5 * bias(figure, blade)) / (BLADES - 1) * 2.0 - 1.0;
        let top = figure.height * (1.0 - 0.45 * abs(spread)) * mix(0.7, 1.0, gene(figure, ~blade));
        let t = max(point.y, 0.0) / top;
        let middle = spread * (1.5 + 0.55 * figure.height * t * t);
        let width = 0.55 + abs(spread) * t * 0.6 + 0.03 * figure.height * (1.0 - t);
        let is_inside = t <= 1.0 && abs(point.x - middle) <= width;
        let lightness = 0.15 + 0.7 * t + 0.15 * bias(figure, blade + BLADES);
        mark = on_top(mark_if(is_inside, select(BODY, TRIM, t > 0.72), lightness), mark);
    }
    return mark;
}

// A wavy, leafy strand of body, with berries of trim.
fn vine(point: vec2f, figure: Figure) -> Mark {
    const BERRY_SPACING = 11.0;
    let sway = 2.2 * sin(point.y * mix(0.1, 0.2, gene(figure, 0)) + 6.0 * gene(figure, 1));
    let across = point.x - round(sway);
    let leaf = grain(figure, vec2f(sign(across), point.y / 2.0));
    let is_inside = point.y < figure.height && abs(across) <= 3.2 * leaf - 1.0 + f32(across == 0.0);
    let strand = mark_if(is_inside, BODY, select(0.3 + 0.6 * leaf * leaf, 0.25, across == 0.0));
    let from_tip = figure.height - point.y;
    let berry = round(from_tip / BERRY_SPACING);
    let has_berry = berry == 0.0 || (berry > 0.0 && gene(figure, 2 + i32(berry)) < 0.25);
    let offset = vec2f(across, from_tip - berry * BERRY_SPACING);
    return on_top(bulb(offset, select(-1.0, 1.3, has_berry)), strand);
}

fn root_middle(y: f32, figure: Figure) -> f32 {
    let t = y / figure.height;
    let winding = sin(y * 0.07 + 6.0 * gene(figure, 0))
        + 0.4 * sin(y * 0.19 + 6.0 * gene(figure, 1));
    return figure.height * (0.07 * winding * t + 0.2 * bias(figure, 2) * t * t);
}

// A tapering, forking root of body, with nodules of trim at its ends.
fn root(point: vec2f, figure: Figure) -> Mark {
    const FORKS = 5;
    let height = figure.height;
    let girth = 0.075 * height;
    let rest = 1.0 - max(point.y, 0.0) / height;
    let across = point.x - root_middle(point.y, figure);
    var mark = limb(across, 0.6 + girth * rest * (0.6 + 0.7 * rest * rest * rest), rest > 0.0);
    mark.lightness += 0.3 * grain(figure, vec2f(across, point.y / 7.0)) - 0.15;
    mark = on_top(bulb(point - vec2f(root_middle(height, figure), height), 1.5), mark);
    for (var fork = 0; fork < FORKS; fork++) {
        let start = height * (0.05 + 0.12 * (f32(fork) + gene(figure, 3 + fork)));
        let span = (height - start) * mix(0.4, 0.75, gene(figure, 13 + fork));
        let reach = f32(1 - 2 * (fork & 1)) * span * mix(0.35, 0.6, gene(figure, 23 + fork));
        let t = (point.y - start) / span;
        let origin = root_middle(start, figure);
        // It sets out sideways, and then turns with its weight.
        let middle = origin + reach * t * (2.0 - t) + 1.2 * sin(t * 9.42);
        let radius = 0.6 + (0.4 + 0.45 * girth * (1.0 - start / height)) * (1.0 - t);
        let nodule = bulb(point - vec2f(origin + reach, start + span), f32(fork % 3) * 0.8 - 0.2);
        mark = on_top(mark, on_top(nodule, limb(point.x - middle, radius, t >= 0.0 && t <= 1.0)));
    }
    return mark;
}
