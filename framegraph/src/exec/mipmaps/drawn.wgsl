struct Cover {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat, either) layer: u32,
}

@vertex
fn cover(@builtin(vertex_index) corner: u32, @builtin(instance_index) layer: u32) -> Cover {
    let position = vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0;
    return Cover(vec4f(position, 0.0, 1.0), layer);
}

@fragment
fn draw(fragment: Cover) -> @location(0) vec4f {
    return reduce(summarize(vec2u(fragment.position.xy), fragment.layer));
}
