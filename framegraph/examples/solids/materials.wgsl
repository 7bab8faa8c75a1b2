// Paints the textures, which tile. Alpha is gloss.
#import "scene.wgsl"

var materials: texture_storage_2d_array<rgba16float, write>;

fn material(layer: u32, at: vec2f) -> vec4f {
    let patches = fractal(at, vec2i(4));
    let grain = fractal(at, vec2i(32));
    switch layer {
        case ROCK: {
            let strata = smoothstep(0.3, 0.7, fractal(at + vec2f(0, 0.06 * patches), vec2i(2, 16)));
            let stone = mix(vec3f(0.2, 0.15, 0.13), vec3f(0.5, 0.39, 0.29), strata);
            return vec4f(stone * (0.6 + 0.8 * grain), 0);
        }
        case GRASS: {
            let blades = mix(vec3f(0.07, 0.2, 0.03), vec3f(0.33, 0.42, 0.06), patches);
            let flowers = step(0.95, noise(at * 64.0, vec2i(64)));
            return vec4f(mix(blades * (0.4 + 1.2 * grain), vec3f(0.9, 0.85, 0.5), flowers), 0);
        }
        case SAND: {
            let ripples = 0.9 + 0.1 * sin((at.y * 8.0 + patches * 3.0) * TAU);
            return vec4f(vec3f(0.76, 0.6, 0.38) * ripples * (0.8 + 0.4 * grain), 0);
        }
        case NEEDLES: {
            return vec4f(vec3f(0.045, 0.13, 0.04) * (0.3 + 1.4 * fractal(at, vec2i(32, 4))), 0);
        }
        case MARBLE: {
            let vein = pow(1.0 - abs(sin((at.x + at.y + 1.3 * patches) * TAU)), 5.0);
            return vec4f(mix(vec3f(0.85, 0.83, 0.8), vec3f(0.07, 0.12, 0.17), vein), 1);
        }
        default: {
            return vec4f(vec3f(1.0, 0.62, 0.2) * (0.75 + 0.4 * fractal(at, vec2i(2, 16))), 1);
        }
    }
}

@compute @workgroup_size(8, 8)
fn paint(@builtin(global_invocation_id) id: vec3u) {
    let at = vec2f(id.xy) / vec2f(textureDimensions(materials));
    textureStore(materials, id.xy, id.z, material(id.z, at));
}
