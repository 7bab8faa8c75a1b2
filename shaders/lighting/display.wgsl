// From linear light to what the screen shows.

#import "shared/random.wgsl"
#import "shared/salts.wgsl"

// Below this, light is shown as it is, so that materials keep their colours by day.
const SHOULDER = 0.7;

// Gamma 2.2 both ways, to within about 1%, without `pow`.
fn from_display(color: vec3f) -> vec3f {
    return color * color * (0.77 + 0.23 * color);
}

fn encode(linear: vec3f) -> vec3f {
    let root = sqrt(linear);
    return root * (1.125 - 0.125 * root);
}

// Rolls the brightest channel off towards 1, and lets a colour that is far too bright run to white.
fn to_display(color: vec3f) -> vec3f {
    let peak = max(max(color.r, color.g), max(color.b, 1e-6));
    let excess = max(peak - SHOULDER, 0.0) * (1.0 / (1.0 - SHOULDER));
    let rolled = min(peak, SHOULDER) + (1.0 - SHOULDER) * excess / (1.0 + excess);
    let whitening = 1.0 - 1.0 / (1.0 + 0.15 * (peak - rolled));
    let scale = rolled * (1.0 - whitening) / peak;
    return encode(max(color, vec3f(0.0)) * scale + rolled * whitening);
}

// Half a step of an 8-bit channel either way, which hides banding.
fn dither(position: vec2i) -> f32 {
    return (chance_at(position, SALT_DISPLAY_DITHER) - 0.5) / 255.0;
}
