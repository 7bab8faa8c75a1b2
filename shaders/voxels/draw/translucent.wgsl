// Water and glass, by depth peeling (thesis 5.3.4). Each `peel` finds the depth of the nearest
// layer behind the last one. Then each layer is drawn again where it has that depth, from the back,
// and blended. A layer that is empty costs only the clearing of its depth.

#import "voxels/draw/albedo.wgsl"
#import "voxels/draw/lighting.wgsl"
#import "voxels/draw/ripples.wgsl"
#import "voxels/draw/sunlight.wgsl"
#import "voxels/draw/vertex.wgsl"

struct Params { layer: u32 }

var<uniform> params: Params;
var depth: texture_2d<f32>;
var nearer_layer: texture_2d<f32>;

// About the share of what lies behind it that one block of a liquid hides.
const MURK = 0.13;

struct Fragment {
    @builtin(position) @invariant position: vec4f,
    @location(0) uv: vec2f,
    @location(1) @interpolate(flat, either) kind: u32,
}

@vertex
fn to_eye(@builtin(vertex_index) index: u32) -> Fragment {
    let corner = corner_at(index);
    let quad = corner.quad;
    // Where water touches glass both have a face. Each steps into its own block, so they are two
    // layers.
    let step = 0.002 + 1e-4 * distance(corner.position, outlook.eye);
    let position = corner.position
        - normal_of(quad.facing) * step * f32(quad.look == LOOK_LIQUID && quad.facing != 2u);
    return Fragment(
        outlook.to_screen * vec4f(position, 1.0),
        corner.uv,
        kind_of(quad.block, quad.facing, quad.level),
    );
}

@fragment
fn peel(fragment: Fragment) {
    let position = fragment.position;
    let pixel = vec2i(position.xy);
    let nearer = select(textureLoad(nearer_layer, pixel, 0).r, 2.0, params.layer == 1u);
    if position.z <= textureLoad(depth, pixel, 0).r || position.z >= nearer {
        discard;
    }
}

// Ripples fade where a pixel is too large to show them.
fn slope_at(position: vec3f, distance: f32) -> vec2f {
    let slopes = ripples_at(position) / (1.0 + distance * vec4f(0.01, 0.012, 0.03, 0.05));
    let steepness = 0.35 * stirring.y;
    return vec2f(dot(slopes, sign(RIPPLES_EAST)), dot(slopes, sign(RIPPLES_SOUTH))) * steepness;
}

// From below, a liquid's surface shows the sky within a cone, and mirrors the depths round that.
fn seen_from_below(direction: vec3f, slope: vec2f, light: CellLight) -> vec4f {
    let rise = direction.y + 4.0 * dot(slope, direction.xz + 0.5);
    let sky = (sky_color(direction) + 0.5 * daylight.ambient.rgb) * vec3f(0.5, 0.95, 1.0)
        * light.levels.a;
    let depths = medium.liquid.rgb * (1.1 + 2.5 * rise);
    return vec4f(mix(depths, sky, smoothstep(0.3, 0.75, rise)), 1.0) * 0.9;
}

@fragment
fn blend(fragment: Fragment) -> @location(0) vec4f {
    let surface =
        unpack_surface(pack_surface(fragment.kind, fragment.uv, 1.0 / fragment.position.w));
    let traits = traits_of(surface.block);
    let ray = ray_through(fragment.position.xy);
    let direction = normalize(ray);
    let position = outlook.eye + ray * surface.depth;
    let face_normal = normal_of(surface.facing);
    let albedo = albedo_of(surface, traits, abs(dot(ray, face_normal)));
    let is_liquid = traits.look == LOOK_LIQUID;

    // A liquid's surface lies inside its own cell, so its light is taken from a little further out.
    var light = light_before(position + face_normal * 0.2, surface, true);
    light.openness = 1.0;
    let sunlight = sunlight_at(position, face_normal);
    let lit = irradiance(
        light,
        face_normal,
        sunlight * max(dot(face_normal, outlook.to_light), 0.0),
        1.0,
    );

    let is_from_outside = dot(ray, face_normal) < 0.0;
    let behind =
        outlook.near_plane / max(textureLoad(depth, vec2i(fragment.position.xy), 0).r, 1e-6);
    let murk = MURK * (behind - surface.depth) * length(ray) * f32(is_from_outside);
    let opacity = select(
        albedo.a,
        1.0 - (1.0 - 0.2 * albedo.a) / (1.0 + murk * (1.0 + 0.5 * murk)),
        is_liquid,
    );

    let slope = slope_at(position, surface.depth) * f32(is_liquid && surface.facing == 2u);
    let normal =
        normalize(face_normal * select(-1.0, 1.0, is_from_outside) + vec3f(slope.x, 0.0, slope.y));
    let grazing = 1.0 - saturate(-dot(direction, normal));
    let fresnel =
        (0.03 + 0.8 * grazing * grazing * grazing * grazing * grazing) * f32(is_from_outside);
    let mirrored = reflect(direction, normal);
    let glint = pow(saturate(dot(mirrored, outlook.to_light)), 400.0) * sunlight * 60.0;
    let sky = sky_color(vec3f(mirrored.x, abs(mirrored.y), mirrored.z));
    let reflection = (sky + glint * daylight.direct.rgb) * brightness_of(light.levels).a;

    let glow = f32(traits.glow != 0u);
    let outside =
        mix(vec4f(albedo.rgb * (lit + glow), 1.0) * opacity, vec4f(reflection, 1.0), fresnel);
    let is_from_below = medium.liquid.a == 1.0 && surface.facing == 2u && !is_from_outside;
    let color = select(outside, seen_from_below(direction, slope, light), is_from_below);
    let fog = fog_before(ray * surface.depth, light.levels.a);
    return vec4f(mix(color.rgb, fog.rgb * color.a, fog.a), color.a);
}
