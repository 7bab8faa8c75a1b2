// The bounced light in each cell: the mean of what comes from each direction.

var bounced_rays: texture_2d<f32>;
var bounced: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(8, 8)
fn gather(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(bounced);
    if any(id.xy >= size) {
        return;
    }
    let rows = textureDimensions(bounced_rays).y;
    var sum = vec4f(0.0);
    for (var row = id.y; row < rows; row += size.y) {
        sum += textureLoad(bounced_rays, vec2u(id.x, row), 0);
    }
    textureStore(bounced, id.xy, sum / sum.a);
}
