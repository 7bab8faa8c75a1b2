@group(0) @binding(0) var above: Source;
@group(0) @binding(1) var below: Destination;

fn texel_above(at: vec2u, layer: u32) -> vec4f {
    return textureLoad(above, at);
}

@compute @workgroup_size(8, 8)
fn store(@builtin(global_invocation_id) id: vec3u) {
    if all(id.xy < textureDimensions(below)) {
        textureStore(below, id.xy, reduce(summarize(id.xy, 0u)));
    }
}
