// The texture `sunlight` is sheared: each column is one sunbeam, and its rows are the view's.

#import "host/lighting"

// The beam that passes through a point, in units from the first texel of `light`.
fn beam_at(point: vec2f, lean: f32, rows: f32) -> f32 {
    return point.x - lean * point.y + max(lean, 0.0) * rows;
}
