// Slow changes, with the states of the blocks that they change.

#import "world/changes.wgsl"
#import "world/convert.wgsl"

@compute @workgroup_size(8, 8)
fn transform(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let change = visit(group.x, local.xy);
    if id_of(change.before) != id_of(change.after) {
        convert(change.position, change.before, change.after);
    }
}
