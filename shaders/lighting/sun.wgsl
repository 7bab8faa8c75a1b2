// Follows each beam of the sun or the moon down from the top of the lit area, and records how much
// of it is left. This is what makes shadows lean, and what shows as shafts between the crowns.

#import "lighting/medium.wgsl"
#import "lighting/sunlight.wgsl"

var<uniform> cascades: Cascades;
var<uniform> daylight: Daylight;
var extinction: texture_2d<f32>;
var bilinear: sampler;
var sunlight: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(16)
fn follow_sunbeams(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(sunlight);
    if id.x >= size.x {
        return;
    }
    let lean = daylight.direct.w;
    let lit_area = vec2f(textureDimensions(extinction));
    let inside_rim = vec2f(RIM / UNIT + 0.5);
    let path = UNIT * sqrt(1.0 + lean * lean);
    let top = i32(lit_area.y) - RIM / UNIT - 1 - cascades.view_unit.y;
    var left = vec3f(1.0);
    for (var row = top; row >= 0; row--) {
        let y = f32(row) + 0.5;
        let x = f32(id.x) + 0.5 - beam_at(vec2f(0.0, y), lean, f32(size.y));
        let on_beam = vec2f(x, y) + vec2f(cascades.view_unit);
        let point = clamp(on_beam, inside_rim, lit_area - inside_rim);
        let medium = textureSampleLevel(extinction, bilinear, point / lit_area, 0.0);
        // A beam that starts underground is no beam, and clear air takes nothing from one.
        left *= select(1.0, smoothstep(0.0, 0.3, medium.a), row == top);
        let half_way = exp(-0.5 * path * max(medium.rgb - AIR_EXTINCTION, vec3f(0.0)));
        if row < i32(size.y) {
            textureStore(sunlight, vec2u(id.x, u32(row)), vec4f(left * half_way, 1.0));
        }
        left *= half_way * half_way;
    }
}
