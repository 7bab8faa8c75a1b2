// Lights the G-buffer. Where there is no land, it is all haze, which is the sky.

#import "landscape/air/atmosphere.wgsl"
#import "landscape/air/sunlight.wgsl"
#import "landscape/surface.wgsl"
#import "shared/fullscreen.wgsl"

struct Params { visibility: f32 }

var<uniform> params: Params;
var surface: texture_2d<f32>;
var<uniform> terrain: TerrainTable;
var depth: texture_2d<f32>;

// Metres of water that hide half of its bed.
const MURK = 1.1;

@fragment
fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let ray = ray_through(pixel.xy);
    let nearness = max(textureLoad(depth, vec2i(pixel.xy), 0).r, 1e-7);
    let offset = ray * (outlook.near_plane / nearness);
    let position = outlook.eye + offset;
    let packed = textureLoad(surface, vec2i(pixel.xy), 0);

    let sounding = max(-position.y, 0.0);
    let murk = min(1.3 * sounding / (sounding + MURK), 1.0);
    let albedo = mix(packed.rgb * packed.rgb, terrain.water.rgb, murk);
    let facing = mix(packed.a * MOST_SUN, outlook.to_light.y, murk);
    let noise = dissolve_at(pixel.xy);
    let lit_at = vec3f(position.x, max(position.y, 0.0), position.z);
    let sun = facing * sun_past_hills(lit_at, noise) * sun_past_plants(position);
    let color = albedo * (light_of_sky() + light_of_sun() * sun);
    return vec4f(through_haze(color, offset, params.visibility), 1.0);
}
