// Fills each clump of leaves, whole.

#import "vegetation/clump_rows.wgsl"

@compute @workgroup_size(FILL_GROUP)
fn fill_leaves(@builtin(global_invocation_id) id: vec3u) {
    let quad = quad_for(id.x);
    let clump = clump_of(quad);
    for (var walk = start_walk(clump, id.x); !is_done(walk); walk = walk_on(clump, walk)) {
        if is_on_tile(walk) {
            put_leaf(clump, walk.tile, identify(quad));
        }
    }
}
