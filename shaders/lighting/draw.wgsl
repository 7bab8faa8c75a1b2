// Scales the shaded tiles and the backdrop up to the screen. Both have their first row at the bottom.

#import "host/world"
#import "shared/fullscreen.wgsl"

var<uniform> view: View;
var shaded: texture_storage_2d<rgba8unorm, read>;
var backdrop: texture_storage_2d<rgba8unorm, read>;

const BACKDROP_CELL = 4.0;

@fragment
fn draw_tiles(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2f(position.x, f32(view.screen.y) - position.y);
    let tile = textureLoad(shaded, vec2i((pixel + vec2f(view.offset)) * view.tiles_per_pixel));
    let behind = textureLoad(backdrop, vec2i(pixel / BACKDROP_CELL)).rgb;
    return vec4f(tile.rgb + (1.0 - tile.a) * behind, 1.0);
}
