// Draws the railway to the G-buffer.

#import "landscape/railway/model.wgsl"
#import "landscape/railway/paint.wgsl"
#import "landscape/surface.wgsl"

struct Corner {
    @builtin(position) @invariant clip: vec4f,
    // In the model's space.
    @location(0) at: vec3f,
    @location(1) facing: vec3f,
    @location(2) normal: vec3f,
    @location(3) daylight: f32,
    @location(4) @interpolate(flat, either) paint: u32,
}

@vertex
fn place(@builtin(vertex_index) index: u32) -> Corner {
    let placed = placed_vertex(index);
    let model = placed.model;
    let clip = on_screen(placed);
    return Corner(clip, model.at, model.normal, placed.normal, daylight_at(placed), model.paint);
}

@fragment
fn shade(corner: Corner) -> @location(0) vec4f {
    let albedo = albedo_of(corner.paint, spot_at(corner.at, corner.facing));
    // The G-buffer has no place for occlusion, so a tunnel's gloom is in the colour.
    return lit_surface(albedo * corner.daylight * corner.daylight, normalize(corner.normal));
}
