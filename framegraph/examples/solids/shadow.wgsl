// Depth alone needs no fragment shader.
#import "instances.wgsl"

struct Params { cascade: u32 }
var<uniform> params: Params;

@vertex
fn from_sun(
    @builtin(vertex_index) vertex: u32,
    @builtin(instance_index) instance: u32,
) -> @builtin(position) vec4f {
    let position = in_world(vertices[vertex], solid_of(vertex, instance));
    return camera.to_shadow[params.cascade] * vec4f(position, 1);
}
