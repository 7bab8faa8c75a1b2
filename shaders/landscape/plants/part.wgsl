// The quad of one part, turned to face whoever looks at it.

#import "landscape/plants/form.wgsl"

var parts: texture_2d_array<f32>;
var foliage: texture_2d_array<f32>;
var bilinear: sampler;

// Below this cover a texel is a gap. It is under a half so that crowns keep their bulk far off.
const CUT_OUT = 0.4;

struct Corner {
    position: vec3f,
    normal: vec3f,
    uv: vec2f,
    color: vec3f,
    paint: u32,
    // The side of the quad, in metres.
    size: f32,
}

// In the form's own space. No ribbon is narrower than `pixel`.
fn corner_of(form: u32, part: u32, corner: u32, to_viewer: vec3f, pixel: f32) -> Corner {
    let first = textureLoad(parts, vec2u(part, form), 0, 0);
    let second = textureLoad(parts, vec2u(part, form), 1, 0);
    let look = textureLoad(parts, vec2u(part, form), 2, 0);
    let uv = vec2f(f32(corner & 1u), f32(corner >> 1u));
    let side = 2.0 * uv - 1.0;
    let paint = u32(look.a);

    if paint == BARK {
        let axis = normalize(second.xyz - first.xyz + vec3f(0.0, 1e-5, 0.0));
        let across = normalize(cross(axis, to_viewer) + vec3f(1e-5, 0.0, 0.0));
        let end = mix(first, second, uv.y);
        let radius = max(end.w, 0.4 * pixel * sign(first.w));
        // A trunk goes on into the ground, so that it stands on any slope.
        let beyond = select(0.35 * radius, 4.0 * radius, end.y <= 0.0);
        let position = end.xyz + across * side.x * radius + axis * side.y * beyond;
        let normal = normalize(across * side.x + 0.6 * to_viewer + vec3f(0.0, 0.5, 0.0));
        return Corner(position, normal, uv, look.rgb, paint, 2.0 * radius);
    }

    let spin = second.y * 6.2831853;
    let spun = mat2x2f(cos(spin), sin(spin), -sin(spin), cos(spin)) * side;
    let half_height = mix(second.x, first.w, to_viewer.y * to_viewer.y);
    let offset = axes_from(to_viewer) * (spun * vec2f(first.w, half_height));
    // Leaves are lit as a part of their clump, and of the whole crown.
    let outward = (first.xyz - vec3f(0.0, 0.5 * outlines[form].y, 0.0)) / outlines[form].xyx;
    let bulge = 0.45 * offset / first.w + 0.25 * to_viewer;
    let normal = normalize(outward * vec3f(1.0, 2.0, 1.0) + bulge);
    let position = first.xyz + offset + to_viewer * 0.4 * first.w;
    return Corner(position, normal, uv, look.rgb, paint, 2.0 * first.w);
}

fn foliage_level(size: f32, pixel: f32) -> f32 {
    let texels = f32(textureDimensions(foliage).x);
    // A whole level costs half the texels that a blend of two does.
    return clamp(round(log2(texels * pixel / max(size, 1e-6))), 0.0, log2(texels) - 2.0);
}

// The brightness, about 1, and the cover.
fn foliage_at(uv: vec2f, paint: u32, level: f32) -> vec2f {
    let texel = textureSampleLevel(foliage, bilinear, uv, paint, level);
    return vec2f(2.0 * texel.r / max(texel.a, 0.01), texel.a);
}
