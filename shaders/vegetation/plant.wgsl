// Puts the plant that the player or a scene asks for on the first site, which has a tree's room.

#import "host/vegetation"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

var<uniform> nursery: Nursery;
var<storage, read_write> sprouts: array<Growth, SITES>;

@compute @workgroup_size(1)
fn plant() {
    let root = nursery.planted_at;
    let id = nursery.planted_species;
    let seed = hash_at(root, world_salt(SALT_PLANTING));
    sprouts[0] = Growth(vec4f(), root, 1u, 0u, id, seed, 0u, 0u, 0u, 0u, 0u, 0u);
}
