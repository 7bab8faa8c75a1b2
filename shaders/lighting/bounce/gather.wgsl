// The bounced light in each cell: the mean of what comes from each direction.

var bounced_rays: texture_storage_2d<rgba16float, read>;
var bounced: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(8, 8)
fn gather(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(bounced);
    if any(id.xy >= size) {
        return;
    }
    var sum = vec4f(0.0);
    for (var row = id.y; row < textureDimensions(bounced_rays).y; row += size.y) {
        sum += textureLoad(bounced_rays, vec2u(id.x, row));
    }
    textureStore(bounced, id.xy, sum / sum.a);
}
