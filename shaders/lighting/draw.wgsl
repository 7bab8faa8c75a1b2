// Scales the shaded tiles and the backdrop up to the screen. Both have their first row at the bottom.

#import "host/world"
#import "shared/fullscreen.wgsl"

var<uniform> view: View;
var shaded: texture_2d<f32>;
var backdrop: texture_2d<f32>;

const BACKDROP_CELL = 4.0;

@fragment
fn draw_tiles(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = vec2f(position.x, f32(view.screen.y) - position.y);
    let tile = textureLoad(shaded, vec2i((pixel + vec2f(view.offset)) / f32(view.zoom)), 0);
    let behind = textureLoad(backdrop, vec2i(pixel / BACKDROP_CELL), 0).rgb;
    return vec4f(tile.rgb + (1.0 - tile.a) * behind, 1.0);
}
