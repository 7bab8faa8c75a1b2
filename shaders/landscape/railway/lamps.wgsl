// The light of the train's lamps.

#import "landscape/air/atmosphere.wgsl"
#import "landscape/railway/pieces.wgsl"

const LAMPLIGHT = vec3f(1.0, 0.72, 0.4);
const HEADLAMP_REACH = 140.0;

// From 0 by day to 1 at night.
fn nightfall() -> f32 {
    return 1.0 - smoothstep(0.08, 0.25, light_of_sky().g + 0.2 * light_of_sun().g);
}

// What the headlamps shed on a point of the frame's space. They cast no shadows.
fn headlight(at: vec3f) -> vec3f {
    let locomotive = railway_pieces[0];
    let offset = at - locomotive.end - vec3f(0.0, 1.8, 0.0);
    let away = max(length(offset), 0.01);
    let aim = saturate(dot(offset, normalize(locomotive.arriving)) / away);
    let beam = 0.25 * smoothstep(0.6, 1.0, aim) + smoothstep(0.96, 1.0, aim);
    let fading = saturate(1.0 - away / HEADLAMP_REACH) / (1.0 + away * away / 900.0);
    return vec3f(2.2, 1.95, 1.5) * beam * fading;
}
