// Chooses what grows on each site of new land. The node runs three times: for trees, for shrubs and
// for ground plants.

#import "vegetation/placement.wgsl"

struct Params {
    iteration: u32,
}

var<uniform> params: Params;

@compute @workgroup_size(2 * GROUND_SITES)
fn select_species(@builtin(local_invocation_index) cell: u32) {
    let layer = min(params.iteration, 2u);
    if cell >= 2u * SITES_IN_LAYER[layer] {
        return;
    }
    let site = site_in(layer, cell);
    var contest: Contest;
    for (var index = 1u; index <= species_order[0]; index++) {
        contend(&contest, species_order[index], site, 1.0);
    }
    let root = root_of(site, contest);
    let stand = Stand(root.z == 1, site.x, contest.winner, true);
    stands[stand_index(layer, site.x)] = pack_stand(stand);
    if root.z == 1 {
        sprout(site, contest.winner, root.xy);
    }
}
