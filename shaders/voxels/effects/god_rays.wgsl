// Shafts of sunlight (thesis 5.4.4), at a quarter of the picture's size. `mask` finds the bright
// sky round the sun, and `streak` smears it away from the sun. The source is the whole halo and not
// the disc alone, so a sun that is half hidden still has rays on every side.

#import "voxels/draw/atmosphere.wgsl"

struct Params {
    strength: f32,
    iteration: u32,
}

var<uniform> params: Params;
var surfaces: texture_2d<u32>;
var clouds: texture_2d<f32>;
var rays: texture_2d<f32>;
var bilinear: sampler;
var next_rays: texture_storage_2d<rgba8unorm, write>;

const TAPS = 8;
// Each long step leaves this share of the way to the sun. With shares, and not lengths, the two
// runs together take 64 even steps.
const NEARER = 0.76;

// They fade as the sun leaves the picture.
fn visibility() -> f32 {
    return smoothstep(0.45, 0.75, dot(outlook.forward, outlook.to_light)) * (1.0 - medium.liquid.a);
}

@compute @workgroup_size(8, 8)
fn mask(@builtin(global_invocation_id) id: vec3u) {
    let pixel = min(vec2f(4u * id.xy) + 2.0, screen_size() - 1.0);
    let is_sky = textureLoad(surfaces, vec2i(pixel), 0).y == 0u;
    let cloud = textureLoad(clouds, min(id.xy, textureDimensions(clouds) - 1u), 0).a;
    let direction = normalize(ray_through(pixel));
    let halo = saturate(1.0 - 2.6 * distance(direction, outlook.to_light));
    textureStore(next_rays, id.xy, vec4f(f32(is_sky) * (1.0 - 0.85 * cloud) * halo * halo));
}

// The first run takes long steps, and the second fills the gaps between them.
@compute @workgroup_size(8, 8)
fn streak(@builtin(global_invocation_id) id: vec3u) {
    let size = vec2f(textureDimensions(rays));
    let clip = outlook.to_screen * vec4f(outlook.to_light, 0.0);
    let sun = pixel_of(clip.xy / max(clip.w, 0.05)) / 4.0;
    let here = vec2f(id.xy) + 0.5;
    let ratio = select(NEARER, pow(NEARER, 1.0 / TAPS), params.iteration % 2u == 1u);
    let taps = select(0, TAPS, visibility() > 0.0 && all(here < size));
    var offset = here - sun;
    var sum = 0.0;
    for (var tap = 0; tap < taps; tap++) {
        sum += textureLoad(rays, vec2i(clamp(sun + offset, vec2f(0.0), size - 1.0)), 0).r;
        offset *= ratio;
    }
    // The first run also fades them with their distance from the sun.
    let fade = 1.0 / (
        1.0 + f32(params.iteration % 2u == 0u) * 3.0 * dot(sun - here, sun - here)
            / (size.y * size.y)
    );
    textureStore(next_rays, id.xy, vec4f(sum / TAPS * fade));
}

// One triangle over the screen, or none while they do not show.
@vertex
fn cover(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(
        (vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0) * sign(visibility()),
        0.0,
        1.0,
    );
}

// A high sun shines through too little air for strong rays.
@fragment
fn add(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let shafts = textureSampleLevel(rays, bilinear, pixel.xy / screen_size(), 0.0).r;
    return vec4f(
        shafts * daylight.direct.rgb * params.strength * visibility()
            * (1.0 - 0.8 * outlook.to_light.y),
        0.0,
    );
}
