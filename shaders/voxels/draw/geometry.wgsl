// Draws solid and cut-out quads to the G-buffer, and the casters to the shadow map.

#import "voxels/draw/surface.wgsl"
#import "voxels/draw/vertex.wgsl"
#import "voxels/traits.wgsl"

var block_textures: texture_2d_array<f32>;

// A merged quad's corner may lie on another's edge, where rounding would leave pinholes. So each
// grows by this share of its distance, a few hundredths of a pixel.
const OVERLAP = 6e-5;

struct Fragment {
    @builtin(position) position: vec4f,
    @location(0) uv: vec2f,
    // As the G-buffer has it, and above that the texture's layer.
    @location(1) @interpolate(flat, either) kind: u32,
}

@vertex
fn to_eye(@builtin(vertex_index) index: u32) -> Fragment {
    let corner = corner_at(index);
    let quad = corner.quad;
    // A face that is seen edge on must grow more, for as much of a pixel.
    let offset = corner.position - outlook.eye;
    let slant =
        length(offset) / max(abs(dot(offset, normal_of(quad.facing))), 0.02 * length(offset));
    let position = corner.position + corner.outward * length(offset) * OVERLAP * min(slant, 8.0);
    let layer = layer_for(traits_of(quad.block).paints, quad.facing);
    return Fragment(
        outlook.to_screen * vec4f(position, 1.0),
        corner.uv,
        kind_of(quad.block, quad.facing, quad.level) | (layer << 16u),
    );
}

@fragment
fn solid(fragment: Fragment) -> @location(0) vec2u {
    return pack_surface(fragment.kind & 0xffffu, fragment.uv, 1.0 / fragment.position.w);
}

@fragment
fn cut_out(fragment: Fragment) -> @location(0) vec2u {
    let texel = vec2i(fragment.uv * 16.0) & vec2i(15);
    if textureLoad(block_textures, texel, fragment.kind >> 16u, 0).a < 0.5 {
        discard;
    }
    return pack_surface(fragment.kind & 0xffffu, fragment.uv, 1.0 / fragment.position.w);
}

@vertex
fn to_sun(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    let corner = corner_at(index);
    let clip = outlook.to_shadow_map * vec4f(corner.position + corner.outward * 0.004, 1.0);
    return vec4f(clip.xy, saturate(clip.z), 1.0);
}
