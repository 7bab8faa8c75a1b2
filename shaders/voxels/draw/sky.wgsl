// The sky's colour and its clouds, in every pixel that shows no land.

#import "shared/fullscreen.wgsl"
#import "voxels/draw/atmosphere.wgsl"

var clouds: texture_2d<f32>;
var bilinear: sampler;

@fragment
fn sky(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let direction = normalize(ray_through(pixel.xy));
    let cloud = textureSampleLevel(clouds, bilinear, pixel.xy / screen_size(), 0.0);
    let color = sky_color(direction) * (1.0 - cloud.a) + cloud.rgb;
    // Under the horizon of a cave is only land that is not drawn.
    let dimmed = color
        * mix(medium.daylight + 1.0 - medium.hides_edge, 1.0, smoothstep(-0.1, 0.0, direction.y));
    return vec4f(mix(dimmed, medium.liquid.rgb, medium.liquid.a), 1.0);
}
