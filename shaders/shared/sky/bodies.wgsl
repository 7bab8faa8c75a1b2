// The sun, the moon and the stars: a triangle each, infinitely far away, that holds a disc.
// The importer declares `outlook` and `sky_clearness`.

#import "shared/random.wgsl"
#import "shared/salts.wgsl"
#import "shared/sky/color.wgsl"

var clouds: texture_2d<f32>;
var bilinear: sampler;

const SUN = 0u;
const MOON = 1u;
const SUN_RADIUS = 0.03;
const MOON_RADIUS = 0.024;

struct Fragment {
    @builtin(position) position: vec4f,
    // The disc is the unit circle.
    @location(0) within: vec2f,
    @location(1) altitude: f32,
    // `a` is how dark its seas are.
    @location(2) @interpolate(flat, either) color: vec4f,
}

@vertex
fn place(@builtin(vertex_index) index: u32) -> Fragment {
    let body = index / 3u;
    seed_random(hash(body + SALT_FIRMAMENT));
    // The stars turn with the sun.
    let turning = mat3x3f(outlook.to_sun, outlook.pole, cross(outlook.to_sun, outlook.pole));
    var direction = turning * normalize(vec3f(random(), random(), random()) - 0.5);
    let brightness = random() * random() * random();
    var radius = outlook.pixel_size * (1.0 + brightness);
    var color = vec4f(
        mix(vec3f(0.7, 0.8, 1.0), vec3f(1.0, 0.85, 0.7), random()) * (0.03 + brightness)
            * daylight.zenith.w,
        0.0,
    );
    if body == SUN {
        direction = outlook.to_sun;
        radius = SUN_RADIUS;
        color = vec4f((daylight.glow.rgb + 0.3) * 9.0, 0.0);
    } else if body == MOON {
        direction = -outlook.to_sun;
        radius = MOON_RADIUS;
        color = vec4f(0.75, 0.8, 0.9, 0.35);
    }
    let within = array(vec2f(-2.0, -1.1), vec2f(2.0, -1.1), vec2f(0.0, 2.3))[index % 3u];
    let across = normalize(cross(direction, outlook.pole));
    let ray = direction + radius * (within.x * across + within.y * cross(across, direction));
    let clearness = (1.0 - daylight.overcast) * sky_clearness();
    return Fragment(
        outlook.to_screen * vec4f(ray, 0.0),
        within,
        ray.y,
        vec4f(color.rgb * clearness, color.a),
    );
}

@fragment
fn shine(fragment: Fragment) -> @location(0) vec4f {
    let edge = length(fwidth(fragment.within));
    let disc = saturate((1.0 - length(fragment.within)) / edge);
    let seas = step(distance(fragment.within, vec2f(-0.3, 0.3)), 0.33)
        + step(distance(fragment.within, vec2f(0.35, -0.2)), 0.22);
    let cloud = textureSampleLevel(clouds, bilinear, fragment.position.xy / screen_size(), 0.0).a;
    let seen = disc * (1.0 - cloud) * (1.0 - cloud) * smoothstep(0.0, 0.03, fragment.altitude);
    return vec4f(fragment.color.rgb * (1.0 - fragment.color.a * seas) * seen, 0.0);
}
