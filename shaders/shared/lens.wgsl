// Pixels and rays, for either 3D mode. The importer declares `outlook`.

fn screen_size() -> vec2f {
    return vec2f(outlook.width, outlook.height);
}

// Its part along `forward` is 1, so a depth scales it to the surface.
fn ray_through(pixel: vec2f) -> vec3f {
    let clip = pixel * (vec2f(2.0, -2.0) / screen_size()) + vec2f(-1.0, 1.0);
    return outlook.forward + clip.x * outlook.right + clip.y * outlook.up;
}

fn pixel_of(clip: vec2f) -> vec2f {
    return (clip * vec2f(0.5, -0.5) + 0.5) * screen_size();
}
