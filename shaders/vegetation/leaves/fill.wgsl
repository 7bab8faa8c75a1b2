// Fills each clump with the leaves that have grown in it. The clump bounds them, so a crown keeps
// its species' outline, and leaves no trail.

#import "vegetation/clump_rows.wgsl"
#import "vegetation/leaves/shown.wgsl"

@compute @workgroup_size(FILL_GROUP)
fn fill_foliage(@builtin(global_invocation_id) id: vec3u) {
    let quad = quad_for(id.x);
    let clump = clump_of(quad);
    var walk = start_walk(clump, id.x);
    if is_done(walk) {
        return;
    }
    let identity = identify(quad);
    let dress = dress_of(quad);
    loop {
        let tile = clump.centre + walk.tile;
        let leaf = leaf_at(clump, walk.tile, identity);
        if is_on_tile(walk) & leaf.is_within & (dress.is_whole | is_in_leaf(tile, identity)) {
            put_key(tile, identity, clump.depth, leaf.spot, shade_in(dress, leaf));
        }
        continuing {
            walk = walk_on(clump, walk);
            break if is_done(walk);
        }
    }
}
