// Reactions for graphs whose blocks have no states. A blast there creeps from tile to tile.

#import "world/contact.wgsl"

const HAS_STATES = false;

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn fire(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    react(pair_in(reacting_blocks.origins[group.x], local));
}
