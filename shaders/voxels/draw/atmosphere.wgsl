// The fog that fades the land into the sky (thesis 5.5).

#import "shared/sky/color.wgsl"
#import "voxels/outlook.wgsl"

// What the eye looks through. The node `fog` sets it; without that it is all zeros, and clear.
struct Medium {
    // Of the liquid that the eye is in, as it is lit there. `a` is 1 if there is one.
    liquid: vec4f,
    // Per block.
    density: f32,
    // 1 if the land fades out where it ends.
    hides_edge: f32,
    // At the eye, from 0 to 1.
    daylight: f32,
    unused: f32,
}

var<uniform> medium: Medium;

// The fog's colour, and how much of it covers a surface that is `offset` from the eye. In a cave it
// is dark, unless daylight reaches the eye or the surface.
fn fog_before(offset: vec3f, surface_daylight: f32) -> vec4f {
    let inverse_distance = inverseSqrt(dot(offset, offset));
    let depth = dot(offset, offset) * inverse_distance * medium.density;
    let haze = 1.0 - 1.0 / (1.0 + depth * (0.2 + medium.liquid.a + depth));
    // Squares spare a root: the land fades from 0.78 of its reach.
    let remoteness = dot(offset.xz, offset.xz) / (outlook.reach * outlook.reach);
    let edge = medium.hides_edge * smoothstep(0.61, 1.0, remoteness);
    let air = sky_color(offset * inverse_distance) * max(medium.daylight, surface_daylight);
    return vec4f(mix(air, medium.liquid.rgb, medium.liquid.a), max(haze, edge));
}
