// A fluid quarter for graphs whose blocks have no states.

#import "world/unit.wgsl"

@compute @workgroup_size(64)
fn fluid(@builtin(global_invocation_id) id: vec3u) {
    move_unit(unit_of(id.x), vec4(false));
}
