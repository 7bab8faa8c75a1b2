// The spans of every level that is stored, each in three texels above one another. Eight probes in
// a row keep all their spans together, so that a workgroup stays within its cache.

#import "lighting/cascades.wgsl"

var spans: texture_storage_2d<r32uint, read_write>;

// One column of probes.
struct Fan {
    // That of its level and axis.
    first_span: i32,
    first_probe: i32,
    rows: i32,
    // That of its spans, in cells, which is also their greatest rise.
    length: i32,
}

const TO_END = vec2u(0u, 1u);
const TRANSMITTANCE = vec2u(0u, 2u);

fn fan_at(level: u32, axis: u32, along: i32) -> Fan {
    let grid = level_of(level, axis);
    let column = clamp((along + grid.phase) >> level, 0, grid.columns - 1);
    return Fan(i32(grid.first_span), column * grid.rows, grid.rows, 1 << level);
}

// `row` is within the rows.
fn first_texel(fan: Fan, row: i32, rise: i32) -> vec2u {
    let probe = fan.first_probe + row;
    let in_bundle = probe & (PROBES_IN_BUNDLE - 1);
    let bundle = fan.first_span + (probe - in_bundle) * (2 * fan.length + 1);
    let index = bundle + (rise + fan.length) * PROBES_IN_BUNDLE + in_bundle;
    return texel_at(u32(index)) * vec2u(1u, 3u);
}

fn color_at(texel: vec2u) -> vec3f {
    return unpack_color(textureLoad(spans, texel).x);
}

fn load_span(fan: Fan, row: i32, rise: i32) -> Span {
    let first = first_texel(fan, wrapped(row, fan.rows), rise);
    return Span(color_at(first), color_at(first + TO_END), color_at(first + TRANSMITTANCE));
}

fn store_span(fan: Fan, row: i32, rise: i32, span: Span) {
    let first = first_texel(fan, row, rise);
    textureStore(spans, first, vec4u(pack_color(span.to_start)));
    textureStore(spans, first + TO_END, vec4u(pack_color(span.to_end)));
    textureStore(spans, first + TRANSMITTANCE, vec4u(pack_color(span.transmittance)));
}

// The ray from `row` that ends `rise` rows further across. `fan` is the column where its span
// starts: the ray's own, or if it looks back the one before.
fn load_ray(fan: Fan, row: i32, rise: i32, looks_back: bool) -> Passage {
    let start = wrapped(row + select(0, rise, looks_back), fan.rows);
    let first = first_texel(fan, start, select(rise, -rise, looks_back));
    let radiance = color_at(select(first, first + TO_END, looks_back));
    return Passage(radiance, color_at(first + TRANSMITTANCE));
}
