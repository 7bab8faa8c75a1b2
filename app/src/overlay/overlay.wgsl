// egui's triangles. Colours are premultiplied and encoded, and blend as they are.

@group(0) @binding(0) var image: texture_2d<f32>;

struct Vertex {
    @location(0) clip: vec2f,
    @location(1) texel: vec2f,
    @location(2) color: vec4f,
}

struct Fragment {
    @builtin(position) position: vec4f,
    @location(0) color: vec4f,
    @location(1) texel: vec2f,
}

struct PlainFragment {
    @builtin(position) position: vec4f,
    @location(0) @interpolate(flat, either) color: vec4f,
}

@vertex
fn place(vertex: Vertex) -> Fragment {
    return Fragment(vec4f(vertex.clip, 0.0, 1.0), vertex.color, vertex.texel);
}

// Letters stand on whole pixels and captures are shown crisp, so nothing needs a filter.
@fragment
fn tint(fragment: Fragment) -> @location(0) vec4f {
    return fragment.color * textureLoad(image, vec2i(fragment.texel), 0);
}

@vertex
fn place_plain(vertex: Vertex) -> PlainFragment {
    return PlainFragment(vec4f(vertex.clip, 0.0, 1.0), vertex.color);
}

@fragment
fn fill(fragment: PlainFragment) -> @location(0) vec4f {
    return fragment.color;
}
