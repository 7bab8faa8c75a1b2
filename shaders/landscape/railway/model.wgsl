// Finds a draw's vertex among the models, and bends it along its piece of the track.

#import "landscape/outlook.wgsl"
#import "landscape/railway/dimensions.wgsl"
#import "landscape/railway/pieces.wgsl"

var<storage> railway_vertices: array<RailwayVertex>;
// Each is a piece, and a batch of quads.
var<storage> jobs: array<vec2u>;

struct Placed {
    // In the frame's space.
    at: vec3f,
    normal: vec3f,
    // The vertex in its model's space.
    model: RailwayVertex,
    piece: RailwayPiece,
}

fn placed_vertex(index: u32) -> Placed {
    let quad = index / 6u;
    let job = jobs[quad / RAILWAY_QUADS_IN_BATCH];
    // The corners of two triangles, four bits each.
    let corner = (0x320210u >> (4u * (index % 6u))) & 3u;
    let first = job.y * RAILWAY_QUADS_IN_BATCH + quad % RAILWAY_QUADS_IN_BATCH;
    var model = railway_vertices[4u * first + corner];
    let piece = railway_pieces[job.x];
    model.at.y -= select(0.0, piece.footing, model.at.y <= -PIER_FOOT);

    let t = model.share;
    let chord = piece.end - piece.start;
    let square = 3.0 * chord - 2.0 * piece.leaving - piece.arriving;
    let cube = piece.leaving + piece.arriving - 2.0 * chord;
    let middle = piece.start + (piece.leaving + (square + cube * t) * t) * t;
    let along = piece.leaving + (2.0 * square + 3.0 * cube * t) * t;
    // A grade shears a model, so that piers and masts stay upright.
    let forward = normalize(vec3f(along.x, 0.0, along.z));
    let axes = mat3x3f(forward, vec3f(0.0, 1.0, 0.0), vec3f(-forward.z, 0.0, forward.x));
    return Placed(middle + axes * vec3f(0.0, model.at.yz), axes * model.normal, model, piece);
}

fn on_screen(placed: Placed) -> vec4f {
    // A wire thinner than a pixel would break into dashes.
    let pixel = outlook.pixel_size * distance(placed.at, outlook.eye);
    let swell = select(0.0, 0.55 * pixel, placed.model.paint == PAINT_WIRE);
    return outlook.to_screen * vec4f(placed.at + placed.normal * swell, 1.0);
}

// The share of the daylight that reaches a vertex.
fn daylight_at(placed: Placed) -> f32 {
    let piece = placed.piece;
    return mix(piece.start_daylight, piece.end_daylight, saturate(placed.model.share));
}
