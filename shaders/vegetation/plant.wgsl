// Puts the plant that the player or a scene asks for on the first site, which has a tree's room.

#import "host/vegetation"
#import "shared/salts.wgsl"
#import "world/space.wgsl"

var<uniform> nursery: Nursery;
var<storage, read_write> sprouts: array<Growth, SITES>;

@compute @workgroup_size(1)
fn plant() {
    let seed = hash_at(nursery.planted_at, world_salt(SALT_PLANTING));
    sprouts[0] = Growth(vec4f(), nursery.planted_at, 1u, 0u, nursery.planted_species, seed, 0u, 0u, 0u, 0u, 0u, 0u);
}
