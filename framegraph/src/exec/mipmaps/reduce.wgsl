// What one texel of a level covers in the level above.

struct Summary {
    mean: vec4f,
    least: vec4f,
    most: vec4f,
}

// Along a side of odd length a texel covers parts of three, and each counts by its share.
fn summarize(texel_below: vec2u, layer: u32) -> Summary {
    let size_above = textureDimensions(above);
    let size = max(size_above / 2u, vec2u(1u));
    // In steps that divide the texels of both levels.
    let low = texel_below * size_above;
    let high = low + size_above;
    let first = low / size;
    let last = (high - 1u) / size;

    let corner = texel_above(first, layer);
    var summary = Summary(vec4f(), corner, corner);
    for (var y = first.y; y <= last.y; y++) {
        for (var x = first.x; x <= last.x; x++) {
            let at = vec2u(x, y);
            let overlap = min((at + 1u) * size, high) - max(at * size, low);
            let share = vec2f(overlap) / vec2f(size_above);
            let texel = texel_above(at, layer);
            summary.mean += share.x * share.y * texel;
            summary.least = min(summary.least, texel);
            summary.most = max(summary.most, texel);
        }
    }
    return summary;
}
