// One triangle over the whole target, at the far plane.

struct Cover {
    @builtin(position) pixel: vec4f,
    // From -1 to 1, with y up.
    @location(0) place: vec2f,
}

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> Cover {
    let place = vec2f(vec2u(corner & 1u, corner >> 1u)) * 4.0 - 1.0;
    return Cover(vec4f(place, 1, 1), place);
}

fn texture_place(fragment: Cover) -> vec2f {
    return fragment.place * vec2f(0.5, -0.5) + 0.5;
}
