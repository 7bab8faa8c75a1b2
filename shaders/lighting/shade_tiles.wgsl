// Shades each tile of the view once. An invocation takes the square of tiles between the middles of
// four units, which all blend the same four texels of light. The importer supplies
// `relief_from(texel)`, the four texels of relief.

#import "lighting/incandescence.wgsl"
#import "lighting/lit.wgsl"
#import "lighting/surface.wgsl"

var<uniform> params: Params;
var<uniform> view: View;
var<uniform> terrain: TerrainTable;
var tiles: texture_storage_2d<r32uint, read>;
var bloom: texture_2d<f32>;
var shaded: texture_storage_2d<rgba8unorm, write>;

const UNLOADED = vec4f(0.02, 0.02, 0.03, 1.0);

fn corners_of(texture: texture_2d<f32>, first: vec2i) -> mat4x4f {
    return mat4x4f(
        textureLoad(texture, first, 0), textureLoad(texture, first + vec2i(1, 0), 0),
        textureLoad(texture, first + vec2i(0, 1), 0), textureLoad(texture, first + 1, 0),
    );
}

// The block's shade still shows in its glow.
fn with_ember(color: vec4f, ember: vec4f, block: Layer) -> vec4f {
    let grain = 1.0 - 0.012 * f32(i32(level_of(block)));
    return mix(color, vec4f(sqrt(ember.rgb) * grain, 1.0), ember.a);
}

@compute @workgroup_size(16, 4)
fn shade_tiles(@builtin(global_invocation_id) id: vec3u) {
    let origin = view.origin;
    let first = ((origin - UNIT / 2) & vec2i(-UNIT)) + UNIT / 2 + vec2i(id.xy) * UNIT;
    let lights = corners_of(light, vec2i(in_units(first)));
    let halos = corners_of(bloom, vec2i(in_units(first)));
    let reliefs = relief_from(vec2i(in_units(first)));
    let beams = beams_from(first);
    // A chunk's border can only run through the square's middle.
    let last = first + UNIT - 1;
    let loaded = vec4(
        is_loaded(first),
        is_loaded(vec2i(last.x, first.y)),
        is_loaded(vec2i(first.x, last.y)),
        is_loaded(last),
    );
    let scene = Scene(
        params,
        clock.tick,
        clock.season,
        terrain.rain,
        daylight.ambient.rgb,
        daylight.direct.rgb,
    );
    let wrap = vec2i(clock.wrap);
    if any(first - origin >= vec2i(textureDimensions(shaded))) {
        return;
    }
    var index = 0;
    loop {
        let step = vec2i(index & (UNIT - 1), index >> 2u);
        let position = first + step;
        let t = (vec2f(step) + 0.5) * (1.0 / UNIT);
        let weights = vec4f(1.0 - t.x, t.x, 1.0 - t.x, t.x) * vec4f(vec2f(1.0 - t.y), vec2f(t.y));
        let column = vec3u(
            textureLoad(tiles, position & wrap).x,
            textureLoad(tiles, (position + vec2i(0, 1)) & wrap).x,
            textureLoad(tiles, (position + vec2i(0, 2)) & wrap).x,
        );
        let sun = sun_at(beams, vec2f(step));
        let falling = Falling(lights * weights, sun, halos * weights, reliefs * weights);
        let ember = incandescence(id_of(column.x), position & wrap);
        let speed = length(vec2f(velocity_of(state_at(position & wrap)))) / SPEED_STEPS;
        let color = with_ember(color_of(scene, position, column, falling, speed), ember, column.x);
        let loaded_in_column = select(loaded.xz, loaded.yw, t.x > 0.5);
        let is_shown = select(loaded_in_column.x, loaded_in_column.y, t.y > 0.5);
        if all(vec2u(position - origin) < textureDimensions(shaded)) {
            textureStore(shaded, position - origin, select(UNLOADED, color, is_shown));
        }
        continuing {
            index++;
            break if index == UNIT * UNIT;
        }
    }
}
