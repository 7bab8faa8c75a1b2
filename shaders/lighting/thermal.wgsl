// The thermal view: each block in the colour of its temperature, whatever the light.

#import "world/heat/thermal.wgsl"

var<uniform> view: View;
var tiles: texture_storage_2d<r32uint, read>;
var states: texture_storage_2d<r32uint, read>;
var shaded: texture_storage_2d<rgba8unorm, write>;

// A colour, and its temperature in °C. The stops are closest round the temperature of a room.
const STOPS = array(
    vec4f(0.85, 0.97, 1.0, -200.0),
    vec4f(0.15, 0.55, 1.0, -20.0),
    vec4f(0.17, 0.17, 0.38, 20.0),
    vec4f(0.62, 0.12, 0.62, 100.0),
    vec4f(0.92, 0.18, 0.18, 300.0),
    vec4f(1.0, 0.6, 0.08, 800.0),
    vec4f(1.0, 0.92, 0.3, 1400.0),
    vec4f(1.0, 1.0, 1.0, 2200.0),
);
const BEHIND_AIR = vec3f(0.02, 0.02, 0.04);
const BEHIND_WALL = vec3f(0.06, 0.06, 0.1);

fn color_at(temperature: f32) -> vec3f {
    var color = STOPS[0].rgb;
    for (var index = 1; index < 8; index++) {
        let span = vec2f(STOPS[index - 1].w, STOPS[index].w);
        color = mix(color, STOPS[index].rgb, saturate((temperature - span.x) / (span.y - span.x)));
    }
    return color;
}

@compute @workgroup_size(8, 8)
fn show_heat(@builtin(global_invocation_id) id: vec3u) {
    let position = view.origin + vec2i(id.xy);
    let tile = select(0u, textureLoad(tiles, texel_of(position)).x, is_loaded(position));
    let heat = heat_of(textureLoad(states, texel_of(position)).x);
    // Fluids are a little dimmer, so that a pot can be told from what is in it.
    let own = color_at(temperature_at(id_of(tile), heat)) * select(0.8, 1.0, is_firm(tile));
    let behind = select(BEHIND_WALL, BEHIND_AIR, id_of(wall_of(tile)) == AIR);
    if all(id.xy < textureDimensions(shaded)) {
        textureStore(shaded, id.xy, vec4f(select(own, behind, id_of(tile) == AIR), 1.0));
    }
}
