// Scales the shaded tiles and the backdrop up to the screen. Both have their first row at the bottom.

#import "host/world"
#import "lighting/windows.wgsl"

var<uniform> view: View;
var shaded: texture_storage_2d<rgba8unorm, read>;
var backdrop: texture_storage_2d<rgba8unorm, read>;

struct Fragment {
    @builtin(position) pixel: vec4f,
    // In texels of `shaded`, and of `backdrop`.
    @location(0) @interpolate(linear) places: vec4f,
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Fragment {
    let corner = 2.0 * vec2f(vec2u(index & 1u, index >> 1u));
    let pixel = corner * vec2f(view.screen);
    return Fragment(vec4f(2.0 * corner - 1.0, 0.0, 1.0), vec4f((pixel + vec2f(view.offset)) * view.tiles_per_pixel, pixel / BACKDROP_CELL));
}

@fragment
fn draw_tiles(fragment: Fragment) -> @location(0) vec4f {
    let tile = textureLoad(shaded, vec2i(fragment.places.xy));
    let behind = textureLoad(backdrop, vec2i(fragment.places.zw)).rgb;
    return vec4f(tile.rgb + (1.0 - tile.a) * behind, 1.0);
}
