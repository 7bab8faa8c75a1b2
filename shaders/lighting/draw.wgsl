// Scales the shaded tiles and the backdrop up to the screen. The first row of each is its lowest.

#import "host/world"
#import "lighting/windows.wgsl"

var<uniform> view: View;
var shaded: texture_storage_2d<rgba8unorm, read>;
var backdrop: texture_storage_2d<rgba8unorm, read>;

struct Fragment {
    @builtin(position) pixel: vec4f,
    // The screen's height, its offset in the first tile, and the tiles to a pixel. They come this
    // way because llvmpipe would load a uniform anew for each pixel.
    @location(0) @interpolate(flat, either) framing: vec4f,
}

@vertex
fn cover(@builtin(vertex_index) index: u32) -> Fragment {
    let corner = 4.0 * vec2f(vec2u(index & 1u, index >> 1u)) - 1.0;
    let framing = vec4f(f32(view.screen.y), vec2f(view.offset), view.tiles_per_pixel);
    return Fragment(vec4f(corner, 0.0, 1.0), framing);
}

@fragment
fn draw_tiles(fragment: Fragment) -> @location(0) vec4f {
    let pixel = vec2f(fragment.pixel.x, fragment.framing.x - fragment.pixel.y);
    let tile = textureLoad(shaded, vec2i((pixel + fragment.framing.yz) * fragment.framing.w));
    let behind = textureLoad(backdrop, vec2i(pixel * (1.0 / BACKDROP_CELL))).rgb;
    return vec4f(tile.rgb + (1.0 - tile.a) * behind, 1.0);
}
