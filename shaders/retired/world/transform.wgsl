// Slow changes for graphs whose blocks have no states.

#import "world/changes.wgsl"

@compute @workgroup_size(8, 8)
fn transform(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    visit(group.x, local.xy);
}
