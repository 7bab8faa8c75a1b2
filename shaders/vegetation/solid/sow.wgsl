// Puts the specimens that the host has ordered on the sites that have a tree's room.

#import "host/vegetation"
#import "shared/random.wgsl"

var<storage, read> solid_order: SolidOrder;
var<storage, read_write> solid_sprouts: array<Growth, SITES>;

@compute @workgroup_size(TREE_SITES)
fn sow(@builtin(local_invocation_index) site: u32) {
    var sprout = Growth();
    sprout.is_alive = u32(site < solid_order.count);
    sprout.species = solid_order.species[site];
    sprout.seed = hash(solid_order.seeds[site]);
    solid_sprouts[site] = sprout;
}
