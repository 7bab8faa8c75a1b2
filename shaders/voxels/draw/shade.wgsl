// Deferred shading: texture, light, shadow and fog for every pixel that shows land.

#import "shared/fullscreen.wgsl"
#import "shared/salts.wgsl"
#import "voxels/draw/albedo.wgsl"
#import "voxels/draw/lighting.wgsl"
#import "voxels/draw/ripples.wgsl"
#import "voxels/look.wgsl"

var surfaces: texture_2d<u32>;
var sunlit: texture_2d<f32>;
var openness: texture_2d<f32>;
var bilinear: sampler;

const GLOW_POWER = 2.2;
// The sunlight that passes through a leaf or a blade, to the side that faces away.
const TRANSLUCENCY = 0.22;
// What is left of the light on leaves that are seen from behind, through the holes in others.
const WITHIN_CROWN = 0.4;
// The light on a liquid's bed turns blue: so much for each level of daylight that is lost above it.
const ABSORPTION = vec3f(0.2, 0.0, -0.02);

// Each block is a little lighter or darker than the next, and leaves much more so. That hides the
// textures' repetition, and gives distant crowns a grain.
fn mottling(light: CellLight, traits: Traits) -> f32 {
    let column = light.place.xz + outlook.chunk * WIDTH;
    let roll = chance_at(column, SALT_BLOCK_MOTTLING + u32(light.place.y) * 0x2545f491u) - 0.5;
    let is_plain = traits.paints >> 24u != 0u;
    return 1.0 + roll * select(0.1 * f32(!is_plain), 0.42, traits.look == LOOK_LEAVES);
}

// Ripples gather the sunlight into a net of bright lines, along which their slopes cancel.
fn caustics(position: vec3f) -> f32 {
    let line = saturate(1.0 - 0.9 * abs(dot(ripples_at(position), vec4f(1.0, 0.9, 0.5, 0.4))));
    return 0.55 + 1.1 * line * line * line;
}

@fragment
fn shade(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let surface = unpack_surface(textureLoad(surfaces, vec2i(pixel.xy), 0).xy);
    let traits = traits_of(surface.block);
    let ray = ray_through(pixel.xy);
    let position = outlook.eye + ray * surface.depth;
    let face_normal = normal_of(surface.facing);
    // Plants take the light as the ground does that they stand on.
    let normal = select(face_normal, vec3f(0.0, 1.0, 0.0), is_plant(traits.look));

    let slant = select(abs(dot(ray, face_normal)), 0.7, is_plant(traits.look));
    let albedo = albedo_of(surface, traits, slant);
    let light = light_before(position, surface, is_cube(traits.look));

    let is_thin = traits.look == LOOK_LEAVES || is_plant(traits.look);
    let facing = dot(normal, outlook.to_light);
    let incidence = max(facing, 0.0) + f32(is_thin) * TRANSLUCENCY * (1.0 - abs(facing));
    let submersion =
        f32(traits_of(light.block).look == LOOK_LIQUID) * (1.0 - light.levels.a) * f32(FULL_LIGHT);
    let sun = textureSampleLevel(sunlit, bilinear, pixel.xy / screen_size(), 0.0).r;
    let direct = incidence * sun * mix(1.0, caustics(position), saturate(0.5 * submersion));
    let open = textureLoad(openness, vec2i(pixel.xy) / 4, 0).r;
    let lit = irradiance(light, normal, direct, open) / (1.0 + submersion * ABSORPTION);

    let glows = select(f32(traits.glow != 0u) * 0.4, 1.0 - albedo.a, traits.look == LOOK_SOLID);
    let is_within_crown = traits.look == LOOK_LEAVES && dot(ray, face_normal) > 0.0;
    let tone = mottling(light, traits) * select(1.0, WITHIN_CROWN, is_within_crown);
    let color = albedo.rgb * (lit * tone + glows * GLOW_POWER);
    let fog = fog_before(ray * surface.depth, light.levels.a);
    return vec4f(mix(color, fog.rgb, fog.a), 1.0);
}
