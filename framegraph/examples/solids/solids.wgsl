// Draws the solids, or with `up: -1` their reflection in the sea.
#import "light.wgsl"

struct Params { up: f32 }
var<uniform> params: Params;
var materials: texture_2d_array<f32>;
var tiling: sampler;

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) tint: vec3f,
    @location(4) @interpolate(flat, either) material: u32,
}

@vertex
fn project(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fragment {
    let vertex = vertices[index];
    let solid = solid_of(index, instance);
    let position = in_world(vertex, solid);
    let pixel = camera.to_screen * vec4f(position * vec3f(1, params.up, 1), 1);
    let uv = vec2f(vertex.u, vertex.v);
    return Fragment(pixel, position, vertex.normal, uv, solid.tint, solid.material);
}

@fragment
fn shade(fragment: Fragment) -> @location(0) vec4f {
    let position = fragment.position;
    let ray = normalize(position - camera.eye * vec3f(1, params.up, 1));
    let facet = normalize(cross(dpdx(position), dpdy(position)));
    let is_smooth = any(fragment.normal != vec3f());
    let normal = normalize(select(faceForward(facet, ray, facet), fragment.normal, is_smooth));

    // A column has its material on top, and rock at its sides.
    let is_column = fragment.material <= SAND;
    let is_side = is_column && normal.y < 0.3;
    let on_column = select(position.xz, vec2f(position.x + position.z, position.y), is_side) / 6.0;
    let uv = select(fragment.uv * vec2f(2, 1), on_column, is_column);
    let texel = textureSample(materials, tiling, uv, select(fragment.material, ROCK, is_side));
    let wetness = 1.0 - smoothstep(0.05, 0.3, position.y);
    let albedo = texel.rgb * fragment.tint * (1.0 - 0.55 * wetness);

    let sun = SUN * sunlit(position + 0.08 * normal);
    let openness = 0.45 + 0.55 * smoothstep(-1.4, 0.6, position.y - land(position.xz));
    let ambient = mix(vec3f(0.2, 0.19, 0.14), SKYLIGHT, 0.6 + 0.4 * normal.y) * openness;
    let diffuse = albedo * (sun * saturate(dot(normal, camera.sun)) + ambient);

    let bounce = reflect(ray, normal);
    let around = mix(vec3f(0.08, 0.14, 0.1), sky(bounce), smoothstep(-0.15, 0.05, bounce.y));
    let mirrored = around + sun * 5.0 * pow(saturate(dot(bounce, camera.sun)), 40.0);
    let glazed = mix(diffuse, mirrored, texel.a * fresnel(0.06, ray, normal));
    let metal = 0.22 * diffuse + 1.6 * albedo * albedo * mirrored;
    let color = select(glazed, metal, fragment.material == GOLD);
    return vec4f(through_haze(color, position), 1);
}
