// A turtle in space, after section 1.5 of Prusinkiewicz and Lindenmayer's The Algorithmic Beauty of
// Plants. It starts as the flat one does: heading up y, with -x to its left and its back to +z.

const VERTICAL = vec3f(0.0, 1.0, 0.0);
// A heading nearer to the vertical than this has no side that is down.
const PLUMB = 1e-4;

struct Turtle {
    position: vec3f,
    width: f32,
    heading: vec3f,
    tropism: f32,
    left: vec3f,
    paint: u32,
    // The rod that it stands at the tip of, counted from 1.
    rod: u32,
    depth: u32,
    // The side branches that it has started since its last step.
    siblings: u32,
    unused: u32,
}

var<private> turtle: Turtle;

fn start_turtle(width: f32, tropism: f32) {
    turtle = Turtle(vec3f(), width, VERTICAL, tropism, vec3f(-1.0, 0.0, 0.0), 0u, 0u, 0u, 0u, 0u);
}

fn turtle_back() -> vec3f {
    return cross(turtle.heading, turtle.left);
}

// Turns it anticlockwise about a unit axis. Rounding must not shear it over thousands of turns.
fn rotate_turtle(axis: vec3f, angle: f32) {
    let half = vec4f(axis * sin(angle / 2.0), cos(angle / 2.0));
    turtle.heading = normalize(rotated(turtle.heading, half));
    let left = rotated(turtle.left, half);
    turtle.left = normalize(left - turtle.heading * dot(left, turtle.heading));
}

fn rotated(vector: vec3f, quaternion: vec4f) -> vec3f {
    let across = cross(quaternion.xyz, vector) + quaternion.w * vector;
    return vector + 2.0 * cross(quaternion.xyz, across);
}

// Bends it up by its tropism times the sine of its lean (vegetation thesis, equation 4.3).
fn follow_tropism() {
    let axis = cross(turtle.heading, VERTICAL);
    let sine = length(axis);
    if sine > PLUMB {
        rotate_turtle(axis / sine, turtle.tropism * sine);
    }
}

// Rolls it until its left is level, and its back is up.
fn level_turtle() {
    let level = cross(VERTICAL, turtle.heading);
    if length(level) > PLUMB {
        turtle.left = normalize(level);
    }
}
