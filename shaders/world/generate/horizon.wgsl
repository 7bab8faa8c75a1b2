// The horizon, once for each column: round the chunks being generated, or where the host asks.

#import "world/generate/landscape.wgsl"

var<uniform> manifest: Manifest;
// The first x, and the distance between columns.
var<uniform> survey_request: vec2i;
var<storage, read_write> horizon: array<Column, HORIZON>;

@compute @workgroup_size(64)
fn round_arrivals(@builtin(global_invocation_id) id: vec3u) {
    horizon[id.x] = column_at(manifest.arrivals[0].x * CHUNK - (HORIZON - CHUNK) / 2 + i32(id.x));
}

@compute @workgroup_size(64)
fn survey(@builtin(global_invocation_id) id: vec3u) {
    horizon[id.x] = column_at(survey_request.x + i32(id.x) * survey_request.y);
}
