// Gives each unit round the view its emission and extinction: its tiles', the sky's and the moving
// lights' (world thesis 4.2.2).

#import "lighting/depth.wgsl"
#import "lighting/medium.wgsl"
#import "world/space.wgsl"

var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var<uniform> lamps: Lamps;
var media: texture_storage_2d<rgba32uint, read>;
var emission: texture_storage_2d<rgba16float, write>;
// `a` is how open to the sky it is, from 0 to 1.
var extinction: texture_storage_2d<rgba16float, write>;

const OPAQUE = 4.0;

// A lamp shares itself among the four nearest units, and so glides between them.
fn lamp_glow(index: u32, unit: vec2u) -> vec3f {
    let shares = saturate(1.0 - abs(lamps.rows[index].position.xy - vec2f(vec2i(unit)) - 0.5));
    return lamps.rows[index].power.rgb * (shares.x * shares.y);
}

fn glow_of_four_lamps(first: u32, unit: vec2u) -> vec3f {
    return lamp_glow(first, unit)
        + lamp_glow(first + 1u, unit)
        + lamp_glow(first + 2u, unit)
        + lamp_glow(first + 3u, unit);
}

const_assert MAX_LAMPS == 8;

@compute @workgroup_size(64, 2)
fn light_analysis(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(emission);
    let position = cascades.origin + vec2i(id.xy) * UNIT;
    let ambient = daylight.ambient.rgb;
    let is_sky = (position.y >= 0) | (clock.is_empty == 1u);
    let sky_share = sky_share_at(position.y);
    let from_lamps = glow_of_four_lamps(0u, id.xy) + glow_of_four_lamps(4u, id.xy);
    var medium = unpack_medium(textureLoad(media, vec2u(texel_of(position)) / UNIT));
    // Where nothing is loaded, the sky goes on above the sea's level and rock below it.
    if !is_loaded(position) {
        let depth = select(OPAQUE, AIR_EXTINCTION, is_sky);
        medium = Medium(vec3f(0.0), f32(is_sky) * AIR_EXTINCTION, vec3f(depth));
    }
    medium.openness *= sky_share;
    let openness = saturate(medium.openness / medium.extinction.g);
    let is_rim = any((id.xy < vec2u(RIM / UNIT)) | (id.xy >= size - RIM / UNIT));
    let within_rim = medium.glow + medium.openness * ambient + from_lamps;
    let glow = select(within_rim, ambient * openness * OPAQUE, is_rim);
    if all(id.xy < size) {
        textureStore(emission, id.xy, vec4f(glow, 1.0));
        let depth = select(medium.extinction, vec3f(OPAQUE), is_rim);
        textureStore(extinction, id.xy, vec4f(depth, openness));
    }
}
