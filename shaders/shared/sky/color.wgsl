// The colour of the sky in any direction, for either 3D mode. The importer declares `outlook`.

#import "host/lighting"

var<uniform> daylight: Daylight;

// Zenith, horizon and the halo round the sun or the moon.
fn sky_color(direction: vec3f) -> vec3f {
    let height = saturate(direction.y);
    let lowness = (1.0 - height) * (1.0 - height);
    let nearness = max(dot(direction, outlook.to_light), 0.0);
    let wide = nearness * nearness * nearness;
    let tight = wide * wide * wide;
    // At dawn and dusk the horizon's colour gathers on the sun's side.
    let side = saturate(0.75 + 0.35 * dot(direction.xz, outlook.to_sun.xz) + abs(outlook.to_sun.y));
    let base = mix(daylight.zenith.rgb, daylight.horizon.rgb, lowness * lowness * side);
    let halo = 0.1 * wide * lowness + 0.12 * tight + 0.3 * tight * tight * tight * tight;
    return base + daylight.glow.rgb * halo;
}
