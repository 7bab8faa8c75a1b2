// A block that an undo or a redo is about to bring back is at rest, at its own temperature.

#import "world/patches.wgsl"
#import "world/renew.wgsl"

@compute @workgroup_size(64)
fn patch_states(@builtin(global_invocation_id) id: vec3u) {
    let change = fitted_patch(id.x);
    if id_of(change.before) != id_of(change.after) {
        store_state(change.position, renew(change.position, change.after));
    }
}
