// The spans of one level, a texel each. The probes are numbered column by column, first along x and
// then along y. Eight in a row keep all their spans together, so that a workgroup stays in its cache.

#import "lighting/cascades.wgsl"

var spans: texture_storage_2d<rgba32uint, read>;
var longer_spans: texture_storage_2d<rgba32uint, write>;

// One column of probes.
struct Fan {
    first_probe: i32,
    rows: i32,
    // That of its spans, in cells, which is also their greatest rise.
    length: i32,
}

fn fan_at(level: u32, axis: u32, along: i32) -> Fan {
    let grid = level_of(level, axis);
    let on_earlier_axis = i32(axis) * level_of(level, 0u).columns * level_of(level, 0u).rows;
    let column = clamp((along + grid.phase) >> level, 0, grid.columns - 1);
    return Fan(on_earlier_axis + column * grid.rows, grid.rows, 1 << level);
}

// `row` is within the rows.
fn texel_of_span(fan: Fan, row: i32, rise: i32) -> vec2u {
    let probe = fan.first_probe + row;
    let in_bundle = probe & (PROBES_IN_BUNDLE - 1);
    return texel_at(u32((probe - in_bundle) * (2 * fan.length + 1) + (rise + fan.length) * PROBES_IN_BUNDLE + in_bundle));
}

fn load_span(fan: Fan, row: i32, rise: i32) -> Span {
    let words = textureLoad(spans, texel_of_span(fan, wrapped(row, fan.rows), rise));
    return Span(unpack_color(words.x), unpack_color(words.y), unpack_color(words.z));
}

fn store_span(fan: Fan, row: i32, rise: i32, span: Span) {
    let words = vec4u(pack_color(span.to_start), pack_color(span.to_end), pack_color(span.transmittance), 0u);
    textureStore(longer_spans, texel_of_span(fan, row, rise), words);
}

// The ray from `row` that ends `rise` rows further across. `fan` is the column where its span starts:
// the ray's own, or if it looks back the one before.
fn load_ray(fan: Fan, row: i32, rise: i32, looks_back: bool) -> Passage {
    let words = textureLoad(spans, texel_of_span(fan, wrapped(row + select(0, rise, looks_back), fan.rows), select(rise, -rise, looks_back)));
    return Passage(unpack_color(select(words.x, words.y, looks_back)), unpack_color(words.z));
}
