// Streaks of rain in a box that follows the eye. The importer declares `outlook`, `is_sheltered`,
// and `origin_within`: where its space begins, less whole boxes.

#import "shared/random.wgsl"
#import "shared/salts.wgsl"
#import "shared/sky/color.wgsl"

const BOX = 32.0;
// Whole boxes in each period of the clock, so that no drop jumps when it wraps.
const SPEED = 16.0;
const LENGTH = 0.7;

// One thin triangle for each drop.
@vertex
fn drop(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    seed_random(hash(index / 3u + SALT_RAINDROPS));
    let home = vec3f(random(), random(), random()) * BOX - vec3f(0.0, SPEED * outlook.seconds, 0.0);
    let eye = outlook.eye + vec3f(origin_within(i32(BOX)), 0.0).xzy;
    let upright = (fract((home - eye) / BOX) - 0.5) * BOX;
    let lean = vec3f(-0.25 * outlook.wind, 1.0, 0.0);
    let head = outlook.eye + vec3f(upright.x, 0.0, upright.z) + lean * upright.y;

    let falls = random() < outlook.rain && !is_sheltered(head);
    let corner = index % 3u;
    let width = normalize(outlook.right) * max(0.008, 0.7 * outlook.pixel_size * length(upright));
    let offset = select(width * (2.0 * f32(corner) - 1.0), lean * LENGTH, corner == 2u);
    return outlook.to_screen * vec4f(head + offset * f32(falls), 1.0);
}

@fragment
fn streak() -> @location(0) vec4f {
    return vec4f(daylight.ambient.rgb * 0.9, 1.0) * 0.3;
}
