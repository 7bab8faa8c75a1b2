// Draws one form from every side, and keeps the pictures as its impostors. They hold the root of
// the albedo, premultiplied by the cover.

#import "landscape/plants/part.wgsl"

var<uniform> baked_form: vec4u;
var portraits: texture_2d<f32>;
var impostors: texture_storage_2d_array<rgba8unorm, write>;

// The pixels of one view's side, as the graph has it.
struct Params { side: f32 }

var<uniform> params: Params;

struct Fragment {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
    // From -1 to 1 across its view.
    @location(1) framed: vec2f,
    // `a` is the texture's level.
    @location(2) @interpolate(flat, either) color: vec4f,
    @location(3) @interpolate(flat, either) paint: u32,
}

@vertex
fn pose(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fragment {
    const ROUND = u32(VIEWS.x);
    const ALL = ROUND * u32(VIEWS.y);
    let view = vec2f(f32(instance % ROUND), f32(instance % ALL / ROUND));
    let angles = view * vec2f(6.2831853 / VIEWS.x, ROW_ELEVATION);
    let to_viewer = vec3f(vec2f(cos(angles.x), sin(angles.x)) * cos(angles.y), sin(angles.y)).xzy;
    let outline = outlines[baked_form.x];
    let extent = half_extent(outline.xy, to_viewer.y);
    let pixel = 2.0 * max(extent.x, extent.y) / params.side;

    let part = instance / ALL * RUN + index / 4u;
    let corner = corner_of(baked_form.x, part, index % 4u, to_viewer, pixel);
    let offset = corner.position - vec3f(0.0, 0.5 * outline.y, 0.0);
    let framed = offset * axes_from(to_viewer) / extent;
    let clip = (2.0 * view + 1.0 + framed * vec2f(1.0, -1.0)) / VIEWS - 1.0;
    let depth = 0.5 - 0.25 * dot(offset, to_viewer) / length(outline.xy);
    let color = vec4f(corner.color, foliage_level(corner.size, pixel));
    return Fragment(vec4f(clip.x, -clip.y, depth, 1.0), corner.uv, framed, color, corner.paint);
}

@fragment
fn portray(fragment: Fragment) -> @location(0) vec4f {
    let texel = foliage_at(fragment.uv, fragment.paint, fragment.color.a);
    if texel.y < CUT_OUT || any(abs(fragment.framed) > vec2f(1.0)) {
        discard;
    }
    return vec4f(sqrt(fragment.color.rgb * texel.x), 1.0);
}

@compute @workgroup_size(8, 8)
fn keep(@builtin(global_invocation_id) id: vec3u) {
    textureStore(impostors, id.xy, baked_form.x, textureLoad(portraits, id.xy, 0));
}
