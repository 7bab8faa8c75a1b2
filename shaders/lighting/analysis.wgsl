// Gives each unit round the view its emission and extinction: its tiles', the sky's and the moving
// lights' (world thesis 4.2.2).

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

@compute @workgroup_size(16, 16)
fn light_analysis(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(emission);
    if any(id.xy >= size) {
        return;
    }
    let position = cascades.origin + vec2i(id.xy) * UNIT;
    var medium = unpack_medium(textureLoad(media, texel_of(position) / UNIT));
    // Where nothing is loaded, the sky goes on above the sea's level and rock below it.
    if !is_loaded(position) {
        let is_sky = position.y >= 0 || clock.is_empty == 1u;
        medium = Medium(vec3f(0.0), f32(is_sky) * AIR_EXTINCTION, vec3f(select(OPAQUE, AIR_EXTINCTION, is_sky)));
    }
    let openness = saturate(medium.openness / medium.extinction.g);
    var glow = medium.glow + medium.openness * daylight.ambient.rgb;
    // A lamp shares itself among the four nearest units, and so glides between them.
    for (var index = 0; index < MAX_LAMPS && any(lamps.rows[index].power != vec4f(0.0)); index++) {
        let shares = saturate(1.0 - abs(lamps.rows[index].position.xy - vec2f(id.xy) - 0.5));
        glow += lamps.rows[index].power.rgb * shares.x * shares.y;
    }
    if any(id.xy < vec2u(RIM / UNIT)) || any(id.xy >= size - RIM / UNIT) {
        glow = daylight.ambient.rgb * openness * OPAQUE;
        medium.extinction = vec3f(OPAQUE);
    }
    textureStore(emission, id.xy, vec4f(glow, 1.0));
    textureStore(extinction, id.xy, vec4f(medium.extinction, openness));
}
