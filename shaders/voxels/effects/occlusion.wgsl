// Screen-space ambient occlusion (thesis 5.4.2), at a quarter of the picture's size. The light
// volume darkens corners already, so this looks further: under crowns, and into gullies.

#import "voxels/draw/surface.wgsl"
#import "voxels/outlook.wgsl"
#import "voxels/quad.wgsl"

struct Params {
    samples: u32,
    // In blocks.
    radius: f32,
    strength: f32,
}

var<uniform> params: Params;
var surfaces: texture_2d<u32>;
// `g` is the depth.
var raw: texture_storage_2d<rgba16float, write>;

const GOLDEN_TURN = mat2x2f(-0.7373688, 0.6754903, -0.6754903, -0.7373688);

@compute @workgroup_size(8, 8)
fn occlude(@builtin(global_invocation_id) id: vec3u) {
    let settings = params;
    let last = screen_size() - 1.0;
    let pixel = min(vec2f(4u * id.xy) + 2.0, last);
    let surface = unpack_surface(textureLoad(surfaces, vec2i(pixel), 0).xy);
    let ray = ray_through(pixel);
    let per_pixel =
        mat2x3f(outlook.right * 2.0 / outlook.width, outlook.up * -2.0 / outlook.height);
    let normal = normal_of(surface.facing) * -sign(dot(normal_of(surface.facing), ray));
    let reach = min(
        settings.radius / (outlook.pixel_size * max(surface.depth, 0.1)),
        0.15 * outlook.height,
    );

    // A spiral that turns otherwise in each of 3×3 texels, which the blur then averages.
    let phase = f32(id.x % 3u * 3u + id.y % 3u) / 9.0;
    var direction = vec2f(cos(25.1327 * phase), sin(25.1327 * phase));
    var hidden = 0.0;
    for (var index = 0u; index < select(0u, settings.samples, surface.depth > 0.0); index++) {
        let other = clamp(
            pixel + direction * reach * (f32(index) + phase + 0.3) / f32(settings.samples),
            vec2f(0.0),
            last,
        );
        let depth = bitcast<f32>(textureLoad(surfaces, vec2i(other), 0).y);
        let offset = (ray + per_pixel * (other - pixel)) * depth - ray * surface.depth;
        let distance = length(offset) + 1e-3;
        hidden += f32(depth > 0.0) * saturate(dot(offset, normal) / distance - 0.1)
            * saturate(2.0 - distance / settings.radius);
        direction = GOLDEN_TURN * direction;
    }
    let open = saturate(
        1.0 - settings.strength * f32(surface.depth > 0.0) * hidden
            / f32(max(settings.samples, 1u)),
    );
    textureStore(raw, id.xy, vec4f(open, surface.depth, 0.0, 0.0));
}
