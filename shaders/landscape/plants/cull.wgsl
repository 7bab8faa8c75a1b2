// Decides for each plant of a batch whether it is a mesh, an impostor or unseen, and whether it
// casts a shadow. The ground has been drawn, and hides what is behind it.

#import "landscape/plants/planted.wgsl"

struct Params {
    // A plant that is more pixels across than this is a mesh.
    mesh_pixels: f32,
}

var<uniform> params: Params;
var<uniform> batch_total: u32;
var plant_heights: texture_2d<f32>;
var depth_pyramid: texture_2d<f32>;
// A bit for each mesh, impostor and caster.
var<storage, read_write> chosen: array<vec4u>;

// For each metre of distance, the ground that is drawn may be this far from the finest.
const COARSENESS = 0.004;
const FEWEST_PIXELS = 0.8;

fn is_in_view(offset: vec3f, radius: f32) -> bool {
    let lengths = vec2f(length(outlook.right), length(outlook.up));
    let aside = abs(vec2f(dot(offset, outlook.right), dot(offset, outlook.up))) / lengths;
    let outside = aside - lengths * dot(offset, outlook.forward);
    return all(outside < radius * sqrt(1.0 + lengths * lengths));
}

fn farthest_in(texel: vec2i, level: i32) -> f32 {
    return textureLoad(depth_pyramid, texel, level).r;
}

fn is_hidden(centre: vec3f, radius: f32) -> bool {
    let clip = outlook.to_screen * vec4f(centre, 1.0);
    let nearest = max(clip.w - radius, outlook.near_plane);
    // Towards the picture's edge a sphere is stretched.
    let pixels = radius * length(centre - outlook.eye) / (nearest * nearest * outlook.pixel_size);
    let level = i32(ceil(log2(max(pixels / 2.0, 1.0))));
    if level >= i32(textureNumLevels(depth_pyramid)) {
        return false;
    }
    let middle = pixel_of(clip.xy / clip.w).xyxy + pixels * vec4f(-1.0, -1.0, 1.0, 1.0);
    let box = vec4i(clamp(middle, vec4f(0.0), screen_size().xyxy - 1.0)) >> vec4u(u32(level) + 2u);
    let farthest = min(
        min(farthest_in(box.xy, level), farthest_in(box.zy, level)),
        min(farthest_in(box.xw, level), farthest_in(box.zw, level)),
    );
    return outlook.near_plane / nearest < farthest;
}

fn casts_shadow(centre: vec3f, radius: f32) -> bool {
    let clip = outlook.to_shadow_map * vec4f(centre, 1.0);
    let share = radius / outlook.shadow_radius;
    return all(abs(clip.xy) < vec2f(1.0 + share)) && abs(clip.z - 0.5) < 0.5 && share > 0.006
        && distance(centre.xz, outlook.shadow_centre) < outlook.shadow_radius;
}

@compute @workgroup_size(64)
fn choose(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= batch_total {
        return;
    }
    let batch = batch_at(id.x);
    var found = vec4u(0u);
    for (var site = 0u; site < BATCH_SITES; site++) {
        let plant = planted(batch, site);
        let outline = outlines[plant.form].xy * plant.size;
        let height = textureLoad(plant_heights, pool_texel(batch, site), 0).r;
        let centre = plant.root + vec3f(0.0, height + 0.5 * outline.y, 0.0);
        let radius = length(outline * vec2f(f32(plant.extra) / WIDENING_STEPS, 0.5));
        let distance = length(centre - outlook.eye);
        let pixels = pixels_across(outline, distance);

        let bound = radius + COARSENESS * distance;
        let is_seen = pixels > FEWEST_PIXELS && is_in_view(centre - outlook.eye, bound)
            && !is_hidden(centre, bound);
        let is_mesh = is_seen && pixels > params.mesh_pixels;
        let is = vec3(is_mesh, is_seen && !is_mesh, casts_shadow(centre, radius));
        found |= vec4u(vec3u(is) << vec3u(site), 0u);
    }
    chosen[id.x] = found;
}
