// Averages ambient occlusion over 3×3 texels, or 12×12 pixels, but not across a step in depth.

var raw: texture_2d<f32>;
var openness: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(8, 8)
fn blur(@builtin(global_invocation_id) id: vec3u) {
    let last = vec2i(textureDimensions(raw)) - 1;
    let depth = textureLoad(raw, min(vec2i(id.xy), last), 0).g;
    var sum = vec2f(0.0);
    for (var index = 0; index < 9; index++) {
        let other = textureLoad(
            raw,
            clamp(vec2i(id.xy) + vec2i(index % 3, index / 3) - 1, vec2i(0), last),
            0,
        );
        sum += vec2f(other.r, 1.0) * saturate(1.0 - abs(other.g - depth) / (0.1 * depth + 1.0));
    }
    textureStore(openness, id.xy, vec4f(sum.x / sum.y));
}
