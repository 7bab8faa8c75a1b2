// Where a plot's texels lie. A run's plots are stacked in each texture, one below the other.

#import "host/landscape"

var<storage> plots: array<Plot>;

// The binary logarithm of the units between the texels of its maps.
fn map_step_log2(plot: Plot) -> u32 {
    return max(plot.side_log2 - countTrailingZeros(u32(MAP_SPANS)), MAP_STEP_LOG2);
}

// Maps reach one texel beyond their plot on every side.
fn map_side(plot: Plot) -> u32 {
    return (1u << (plot.side_log2 - map_step_log2(plot))) + 3u;
}

fn map_point(plot: Plot, texel: vec2i) -> vec2i {
    return plot.corner + ((texel - 1) << vec2u(map_step_log2(plot)));
}

fn stacked(texel: vec2u, job: u32, side: u32) -> vec2u {
    return vec2u(texel.x, job * side + texel.y);
}

fn page_texel_units(level: u32) -> i32 {
    return FINEST_TEXEL << level;
}
