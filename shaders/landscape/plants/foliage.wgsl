// Paints bark, and two sprays of leaves. Red is the brightness, premultiplied by alpha.

#import "landscape/plants/form.wgsl"
#import "shared/noise.wgsl"
#import "shared/salts.wgsl"

var foliage: texture_storage_2d_array<rgba8unorm, write>;

const TWIGS = 60u;
const LEAVES_ON_TWIG = 13;
// How far a leaf's middle strays from its twig's, along each axis.
const SCATTER = 0.15;

fn bark_at(texel: vec2i, within: vec2f) -> f32 {
    let furrows = abs(plane_noise(texel * vec2i(4, 1), 6u, SALT_LEAF_SPRAYS));
    return (0.32 + 0.5 * furrows) * (1.0 - 0.4 * within.x * within.x);
}

// The brightness of a twig's foremost leaf at this offset from the twig, or else 0.
fn twig_at(offset: vec2f, bearing: f32, half_leaf: vec2f) -> f32 {
    var found = 0.0;
    let is_in_reach = all(abs(offset) < vec2f(SCATTER + half_leaf.x));
    for (var leaf = 0; leaf < LEAVES_ON_TWIG && is_in_reach; leaf++) {
        let from_leaf = offset - (vec2f(random() + random(), random() + random()) - 1.0) * SCATTER;
        let lean = bearing + random_between(-0.9, 0.9);
        let local = from_leaf * mat2x2f(cos(lean), sin(lean), -sin(lean), cos(lean)) / half_leaf;
        let brightness = random_between(0.8, 1.2) * (1.0 + 0.1 * sign(local.y));
        found = select(found, brightness, abs(local.y) < 1.0 - local.x * local.x);
    }
    return found;
}

// The brightness of the foremost leaf, and whether there is one.
fn spray_at(within: vec2f, layer: u32) -> vec2f {
    let half_leaf = select(vec2f(0.11, 0.016), vec2f(0.052, 0.028), layer == BROAD_LEAVES);
    var found = vec2f(0.0);
    for (var twig = 0u; twig < TWIGS; twig++) {
        seed_random(hash(SALT_LEAF_SPRAYS + layer + 4u * twig));
        let bearing = random() * 6.2831853;
        let reach = pow(random(), 0.55) * (0.7 + 0.1 * sin(5.0 * bearing));
        let leaf = twig_at(within - vec2f(cos(bearing), sin(bearing)) * reach, bearing, half_leaf);
        // Those at the back lie in the shade of the others.
        let light = mix(0.25, 0.72, f32(twig) / f32(TWIGS));
        found = select(found, vec2f(leaf * light, 1.0), leaf > 0.0);
    }
    return found;
}

@compute @workgroup_size(8, 8)
fn paint(@builtin(global_invocation_id) id: vec3u) {
    let within = (2.0 * vec2f(id.xy) + 1.0) / vec2f(textureDimensions(foliage)) - 1.0;
    let bark = vec2f(bark_at(vec2i(id.xy), within), 1.0);
    let paint = select(spray_at(within, id.z), bark, id.z == BARK);
    textureStore(foliage, id.xy, id.z, paint.xxxy);
}
