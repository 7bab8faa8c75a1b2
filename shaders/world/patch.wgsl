// Undoes or redoes an edit, tile by tile.

#import "world/patches.wgsl"

@compute @workgroup_size(64)
fn apply_patches(@builtin(global_invocation_id) id: vec3u) {
    let change = fitted_patch(id.x);
    change_tile(change.position, change.before, change.after);
}
