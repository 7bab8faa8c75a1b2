// Draws the train and the insides of tunnels again, to add their lamps and lit windows.

#import "landscape/railway/lamps.wgsl"
#import "landscape/railway/model.wgsl"
#import "landscape/railway/paint.wgsl"

// A tunnel has a lamp here in each ring of its lining.
const WALL_LAMP = vec3f(0.5 * RAILWAY_SPAN, 3.3, BORE_RADIUS);

struct Corner {
    @builtin(position) @invariant clip: vec4f,
    // In the model's space.
    @location(0) at: vec3f,
    @location(1) facing: vec3f,
    @location(2) in_frame: vec3f,
    @location(3) daylight: f32,
    @location(4) end_lamp: vec3f,
    @location(5) @interpolate(flat, either) paint: u32,
}

@vertex
fn place(@builtin(vertex_index) index: u32) -> Corner {
    let placed = placed_vertex(index);
    let model = placed.model;
    let is_head = model.paint == PAINT_LOCOMOTIVE && model.share > 0.5;
    let is_tail = placed.piece.is_last == 1u && model.share < 0.5;
    let lamp = vec3f(5.0, 4.4, 3.2) * f32(is_head) + vec3f(2.5, 0.02, 0.01) * f32(is_tail);
    let clip = on_screen(placed);
    return Corner(clip, model.at, model.normal, placed.at, daylight_at(placed), lamp, model.paint);
}

@fragment
fn glow(corner: Corner) -> @location(0) vec4f {
    let spot = spot_at(corner.at, corner.facing);
    let gloom = 1.0 - corner.daylight * corner.daylight;
    var light = 0.09 * LAMPLIGHT + 0.6 * headlight(corner.in_frame);
    var emitted = vec3f(0.0);
    if corner.paint == PAINT_LINING {
        let offset = spot.at - WALL_LAMP;
        light += 1.6 * LAMPLIGHT / (1.0 + 0.5 * dot(offset, offset));
        let lamp = band(offset.x, 0.4, spot.blur.x) * band(offset.y, 0.07, spot.blur.y);
        emitted = 4.0 * LAMPLIGHT * lamp * f32(spot.at.z > 0.0);
    } else if corner.paint == PAINT_LOCOMOTIVE || corner.paint == PAINT_CARRIAGE {
        let look = livery(corner.paint, spot);
        let inside = select(0.03, 0.9, corner.paint == PAINT_CARRIAGE) * max(gloom, nightfall());
        emitted = LAMPLIGHT * inside * look.window + corner.end_lamp * look.lamp;
    }
    if gloom > 0.0 {
        emitted += albedo_of(corner.paint, spot) * light * gloom;
    }
    return vec4f(emitted, 0.0);
}
