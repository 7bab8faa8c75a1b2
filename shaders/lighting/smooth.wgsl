// Takes out the ripples that the cascades leave round small lights.
//
// It works on the light's logarithm, and moves each unit of clear air towards the mean round a
// circle, of another radius in each iteration. A lamp's 1/r is harmonic there, so it stays as it
// is. A circle that disagrees strongly crosses a shadow's edge, and counts for little.

struct Params {
    iteration: u32,
    // The difference of logarithms at which a circle counts half.
    tolerance: f32,
}

var<uniform> params: Params;
// `a` is the distance in units to anything but clear air, as far as that is known yet.
var log_light: texture_storage_2d<rgba32float, read>;
var log_light_next: texture_storage_2d<rgba32float, write>;
var light: texture_storage_2d<rgba16float, write>;

// The mean of four units on a circle round `unit`, and the clearance of `unit` by way of them.
fn circle(unit: vec2i, step: vec2i) -> vec4f {
    let turned = vec2i(-step.y, step.x);
    let a = textureLoad(log_light, unit + step);
    let b = textureLoad(log_light, unit - step);
    let c = textureLoad(log_light, unit + turned);
    let d = textureLoad(log_light, unit - turned);
    let clearance = min(min(a.a, b.a), min(c.a, d.a)) + length(vec2f(step));
    return vec4f(0.25 * (a.rgb + b.rgb + c.rgb + d.rgb), clearance);
}

@compute @workgroup_size(8, 8)
fn relax(@builtin(global_invocation_id) id: vec3u) {
    let unit = vec2i(id.xy);
    let size = vec2i(textureDimensions(log_light));
    let here = textureLoad(log_light, unit);
    // At the texture's border the circles shrink.
    let room = min(unit, size - 1 - unit);
    let reach = min(i32(params.iteration % 4u) + 1, min(room.x, room.y));
    let upright = circle(unit, vec2i(reach, 0));
    let slanted = circle(unit, vec2i(reach));
    let clearance = min(here.a, min(upright.a, slanted.a));

    let difference = 0.55 * upright.rgb + 0.45 * slanted.rgb - here.rgb;
    let excess = dot(difference, difference) / (3.0 * params.tolerance * params.tolerance);
    // The mean round a circle is the value in its middle only if nothing but air is inside it.
    let clearness = smoothstep(0.6, 1.2, clearance / f32(max(reach, 1)));
    let weight = 0.88 * clearness / (1.0 + excess * excess);
    if all(unit < size) {
        textureStore(log_light_next, unit, vec4f(here.rgb + weight * difference, clearance));
    }
}

@compute @workgroup_size(8, 8)
fn resolve(@builtin(global_invocation_id) id: vec3u) {
    if all(id.xy < textureDimensions(light)) {
        textureStore(light, id.xy, vec4f(exp(textureLoad(log_light, id.xy).rgb), 1.0));
    }
}
