// The spans of every level, each in three texels above one another.

#import "lighting/cascades.wgsl"

var spans: texture_storage_2d<r32uint, read_write>;

fn first_texel(level: u32, grid: Level, probe: vec2i, rise: i32) -> vec2u {
    return texel_at(grid.first_span + ray_index(level, grid, probe, rise)) * vec2u(1u, 3u);
}

fn load_span(level: u32, grid: Level, probe: vec2i, rise: i32) -> Span {
    let first = first_texel(level, grid, probe, rise);
    return Span(
        unpack_color(textureLoad(spans, first).x),
        unpack_color(textureLoad(spans, first + vec2u(0u, 1u)).x),
        unpack_color(textureLoad(spans, first + vec2u(0u, 2u)).x),
    );
}

fn store_span(level: u32, grid: Level, probe: vec2i, rise: i32, span: Span) {
    let first = first_texel(level, grid, probe, rise);
    textureStore(spans, first, vec4u(pack_color(span.to_start)));
    textureStore(spans, first + vec2u(0u, 1u), vec4u(pack_color(span.to_end)));
    textureStore(spans, first + vec2u(0u, 2u), vec4u(pack_color(span.transmittance)));
}
