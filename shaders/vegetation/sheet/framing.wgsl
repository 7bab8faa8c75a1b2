// Aims a camera and a sun at the form in each panel, and writes the draws of the whole sheet.

#import "host/vegetation"
#import "vegetation/sheet/meshes.wgsl"

// In degrees. The sun's yaw is from the camera's.
struct Params {
    side_pitch: f32,
    top_pitch: f32,
    sun_yaw: f32,
    sun_pitch: f32,
}

var<uniform> params: Params;
var<storage, read> sheet: SpecimenSheet;
var<storage, read> solid_forms: array<SolidForm>;
var<storage, read_write> panels: array<SheetPanel>;
var<storage, read_write> sheet_draws: array<vec4u, 4>;

// The front, the right, a back corner, and from above.
const YAWS = vec4f(0.0, 90.0, 225.0, 20.0);
// Leaves stand out of their clumps, and panels keep apart.
const MARGIN = 1.1;

// The columns are the right, the up and the back of a viewer.
fn viewer(yaw: f32, pitch: f32) -> mat3x3f {
    let angles = radians(vec2f(yaw, pitch));
    let right = vec3f(cos(angles.x), 0.0, -sin(angles.x));
    let back = cos(angles.y) * vec3f(-right.z, 0.0, right.x) + vec3f(0.0, sin(angles.y), 0.0);
    return mat3x3f(right, cross(back, right), back);
}

// The tiles across a pixel that fit an upright cylinder into a panel.
fn fitting_pixel(view: mat3x3f, radius: f32, half_height: f32) -> f32 {
    let extent = vec2f(radius, half_height * view[1].y + radius * view[2].y);
    let pixel = 2.0 * MARGIN * extent / vec2f(sheet.panel);
    return max(pixel.x, pixel.y);
}

// A parallel projection that puts `focus` in the middle of a panel.
fn projection(index: u32, view: mat3x3f, focus: vec3f, pixel: f32, depth: f32) -> mat4x4f {
    let grid = vec2f(sheet.grid);
    let middle = (vec2f(vec2u(index % sheet.grid.x, index / sheet.grid.x)) + 0.5) / grid;
    let scale = 2.0 / (pixel * grid * vec2f(sheet.panel));
    let linear = transpose(mat3x3f(view[0] * scale.x, view[1] * scale.y, view[2] / -depth));
    let shift = vec3f(2.0 * middle.x - 1.0, 1.0 - 2.0 * middle.y, 0.5) - linear * focus;
    return mat4x4f(
        vec4f(linear[0], 0.0),
        vec4f(linear[1], 0.0),
        vec4f(linear[2], 0.0),
        vec4f(shift, 1.0),
    );
}

@compute @workgroup_size(64)
fn frame_panels(@builtin(global_invocation_id) id: vec3u) {
    let form = solid_forms[id.x / SHEET_VIEWS];
    let side = id.x % SHEET_VIEWS;
    let half_height = (form.top - form.bottom) / 2.0;
    let radius = max(max(form.reach, 0.6 * half_height), 0.01);
    let focus = vec3f(0.0, form.bottom + half_height, 0.0);
    let depth = 4.0 * (radius + half_height);

    let pitch = select(params.side_pitch, params.top_pitch, side == SHEET_VIEWS - 1u);
    let eye = viewer(YAWS[side], pitch);
    let sun = viewer(YAWS[side] + params.sun_yaw, params.sun_pitch);
    let pixel = fitting_pixel(eye, radius, half_height);
    panels[id.x] = SheetPanel(
        projection(id.x, eye, focus, pixel, depth),
        projection(id.x, sun, focus, fitting_pixel(sun, radius, half_height), depth),
        sun[2],
        pixel,
        eye[2],
        radius,
    );

    if id.x == 0u {
        let last = solid_forms[max(sheet.forms, 1u) - 1u];
        let instances = (last.first + last.count) * SHEET_VIEWS;
        sheet_draws[0] = vec4u(strip_length(LAWN_MESH), sheet.forms * SHEET_VIEWS, 0u, 0u);
        sheet_draws[1] = vec4u(strip_length(ROD_MESH), instances.x, 0u, 0u);
        sheet_draws[2] = vec4u(strip_length(HEART_MESH), instances.y, 0u, 0u);
        sheet_draws[3] = vec4u(6u * LEAVES_IN_CLUMP, instances.y, 0u, 0u);
    }
}
