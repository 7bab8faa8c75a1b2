// Adds the bounced light to the direct.

var bounced: texture_2d<f32>;
var bilinear: sampler;
var log_light: texture_storage_2d<rgba32float, read>;
var log_light_next: texture_storage_2d<rgba32float, write>;

@compute @workgroup_size(8, 8)
fn add_bounce(@builtin(global_invocation_id) id: vec3u) {
    let size = textureDimensions(log_light);
    let direct = textureLoad(log_light, min(id.xy, size - 1));
    let bounce = textureSampleLevel(bounced, bilinear, (vec2f(id.xy) + 0.5) / vec2f(size), 0.0);
    if all(id.xy < size) {
        textureStore(log_light_next, id.xy, vec4f(log(exp(direct.rgb) + bounce.rgb), direct.a));
    }
}
