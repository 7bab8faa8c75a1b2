// How much of the sun each pixel's surface sees. Shading then needs no shadow map, and costs less
// where there is none.

#import "voxels/draw/sunlight.wgsl"
#import "voxels/draw/surface.wgsl"
#import "voxels/quad.wgsl"

var surfaces: texture_2d<u32>;
var sunlit: texture_storage_2d<rgba8unorm, write>;

@compute @workgroup_size(8, 8)
fn mask(@builtin(global_invocation_id) id: vec3u) {
    let pixel = min(
        floor((vec2f(id.xy) + 0.5) * screen_size() / vec2f(textureDimensions(sunlit))),
        screen_size() - 1.0,
    );
    let surface = unpack_surface(textureLoad(surfaces, vec2i(pixel), 0).xy);
    let position = outlook.eye + ray_through(pixel + 0.5) * surface.depth;
    textureStore(sunlit, id.xy, vec4f(sunlight_at(position, normal_of(surface.facing))));
}
