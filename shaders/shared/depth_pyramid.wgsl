// The first level of the depth pyramid: the farthest depth of each 4×4 pixels.

var depth: texture_2d<f32>;
var depth_pyramid: texture_storage_2d<r32float, write>;

@compute @workgroup_size(8, 8)
fn reduce(@builtin(global_invocation_id) id: vec3u) {
    let last = textureDimensions(depth) - 1u;
    var farthest = 1.0;
    var row = 0u;
    loop {
        let x = min(4u * id.x + vec4u(0u, 1u, 2u, 3u), vec4u(last.x));
        let y = min(4u * id.y + row, last.y);
        farthest = min(farthest, min(
            min(textureLoad(depth, vec2u(x.x, y), 0).r, textureLoad(depth, vec2u(x.y, y), 0).r),
            min(textureLoad(depth, vec2u(x.z, y), 0).r, textureLoad(depth, vec2u(x.w, y), 0).r),
        ));
        continuing {
            row++;
            break if row == 4u;
        }
    }
    textureStore(depth_pyramid, id.xy, vec4f(farthest));
}
