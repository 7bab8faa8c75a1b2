// Draws the player, who moves by less than a tile and so is no part of the shaded tiles.

#import "host/world"
#import "lighting/display.wgsl"
#import "lighting/lit.wgsl"

var<uniform> view: View;
var<storage, read> player: Body;

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) in_sprite: vec2f,
    @location(1) @interpolate(flat, either) light_here: vec3f,
    @location(2) @interpolate(flat, either) is_striding: u32,
}

const SIZE = vec2f(PLAYER_WIDTH + 2, PLAYER_HEIGHT + 1);
// Rows from the top, a hexadecimal digit for each tile. The last four are the legs in mid-stride.
const SPRITE = array(
    0x0011100u, 0x0111110u, 0x1111111u, 0x0622200u, 0x0622700u, 0x0022200u, 0x0333330u,
    0x3333333u, 0x2333332u, 0x0633360u, 0x0440440u, 0x0440440u, 0x0440440u, 0x0660666u,
    0x0444440u, 0x4400440u, 0x4400044u, 0x6600066u,
);
// Nothing, hat, skin, coat, trousers, unused, leather, eye.
const COLORS = array(0u, 0x3ab8e8u, 0x9cc0f0u, 0x3c48d0u, 0x78503au, 0u, 0x243852u, 0x281c1cu);

@vertex
fn quad(@builtin(vertex_index) vertex: u32) -> Fragment {
    let corner = vec2f((vec2u(0x1au, 0x34u) >> vec2u(vertex % 6u)) & vec2u(1u));
    // Frames fall between ticks, so the sprite is on its way from where the tick before had it.
    let in_tile = player.fraction - vec2f(1.5, 0.0) - player.velocity * view.lag;
    let from_view = vec2f(player.tile - view.origin) + in_tile;
    let pixel = round(from_view * f32(view.zoom))
        + corner * SIZE * f32(view.zoom) * abs(player.facing)
        - vec2f(view.offset);
    let lit = illumination_at(player.tile + vec2i(PLAYER_WIDTH / 2, PLAYER_HEIGHT / 2));
    let is_striding = abs(player.velocity.y) > 0.1 || fract(player.stride / 12.0) > 0.5;
    let across = select(corner.x, 1.0 - corner.x, player.facing > 0.0);
    return Fragment(
        vec4f(pixel / vec2f(view.screen) * 2.0 - 1.0, 0.0, 1.0),
        vec2f(across, 1.0 - corner.y) * SIZE,
        min(lit.diffuse + lit.direct + 0.15, vec3f(1.2)),
        u32(is_striding),
    );
}

@fragment
fn paint(fragment: Fragment) -> @location(0) vec4f {
    var sprite = SPRITE;
    var colors = COLORS;
    let cell = vec2u(min(fragment.in_sprite, SIZE - 0.5));
    let row = cell.y + 4u * fragment.is_striding * u32(cell.y >= 10u);
    let digit = (sprite[row] >> (4u * cell.x)) & 7u;
    let color = from_display(unpack4x8unorm(colors[digit]).rgb);
    return vec4f(to_display(color * fragment.light_here), 1.0) * f32(digit != 0u);
}
