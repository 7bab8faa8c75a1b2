// The medium that light passes through, averaged over units of 4×4 tiles.

#import "host/lighting"

// The optical depth of one tile of air. It is what lets the open sky's light into the plane.
const AIR_EXTINCTION = 0.005;

// Both for each tile of path.
struct Medium {
    glow: vec3f,
    // The share of the sky's light that it gives off.
    openness: f32,
    extinction: vec3f,
}

fn pack_medium(medium: Medium) -> vec4u {
    return vec4u(
        pack2x16float(medium.glow.rg),
        pack2x16float(vec2f(medium.glow.b, medium.openness)),
        pack2x16float(medium.extinction.rg),
        pack2x16float(vec2f(medium.extinction.b, 0.0)),
    );
}

fn unpack_medium(bits: vec4u) -> Medium {
    let second = unpack2x16float(bits.y);
    let glow = vec3f(unpack2x16float(bits.x), second.x);
    return Medium(glow, second.y, vec3f(unpack2x16float(bits.z), unpack2x16float(bits.w).x));
}

// What a stretch of a ray adds to the light, and lets through of the light behind it.
struct Passage {
    radiance: vec3f,
    transmittance: vec3f,
}

// `extinction` is never less than the air's.
fn through(emission: vec3f, extinction: vec3f, tiles: f32) -> Passage {
    let transmittance = exp(-extinction * tiles);
    return Passage(emission * (1.0 - transmittance) / extinction, transmittance);
}

fn in_front_of(near: Passage, far: vec3f) -> vec3f {
    return near.radiance + near.transmittance * far;
}
