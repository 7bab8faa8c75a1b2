// The outline of the block that the player aims at, and a faint picture of the one that they would
// place.

#import "voxels/draw/albedo.wgsl"
#import "voxels/quad.wgsl"

struct Fragment {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
    @location(1) @interpolate(flat, either) facing: u32,
    @location(2) @interpolate(flat, either) is_ghost: u32,
}

// Two cubes of 36 vertices each. The faces that look away, or that are not wanted, shrink to
// points.
@vertex
fn cubes(@builtin(vertex_index) index: u32) -> Fragment {
    let is_ghost = index >= 36u;
    let facing = index / 6u % FACINGS;
    let corner = extractBits(0xda4u, 2u * (index % 6u), 2u);
    let ends = vec2f(vec2u(corner, corner >> 1u) & vec2u(1u));
    let axes = axes_of(facing);
    let normal = normal_of(facing);
    let middle = vec3f(select(outlook.aimed, outlook.ghost, is_ghost)) + 0.5;
    let offset =
        0.5 * normal + (ends.x - 0.5) * vec3f(axes.along) + (ends.y - 0.5) * vec3f(axes.across);
    let shows =
        dot(outlook.eye - middle, normal) > 0.5 && (!is_ghost || outlook.ghost_block != AIR);
    let position = middle + offset * select(1.006, 0.99, is_ghost) * f32(shows);
    return Fragment(
        outlook.to_screen * vec4f(position, 1.0),
        vec2f(ends.x, 1.0 - ends.y),
        facing,
        u32(is_ghost),
    );
}

@fragment
fn mark(fragment: Fragment) -> @location(0) vec4f {
    let inside = (0.5 - abs(fragment.uv - 0.5)) / fwidth(fragment.uv);
    let pixels = min(inside.x, inside.y);
    let surface =
        Surface(outlook.ghost_block, fragment.facing, 0u, fragment.uv, 1.0 / fragment.position.w);
    let traits = traits_of(surface.block);
    let albedo = albedo_of(surface, traits, 0.7);
    // At arm's length it would fill the screen, so it fades there.
    let distinctness = smoothstep(0.8, 2.6, surface.depth);
    let coverage = select(albedo.a, 1.0, traits.look == LOOK_SOLID) * distinctness;
    let ghost = vec4f(encode(albedo.rgb) * (0.85 + 0.15 * normal_of(surface.facing).y), 1.0) * 0.4
        * coverage;
    // Light within dark, so that it shows on any block at any hour.
    let outline = vec4f(vec3f(saturate(pixels - 1.0)), 1.0) * 0.75 * saturate(2.6 - pixels);
    return select(outline, ghost, fragment.is_ghost == 1u);
}
