// Reactions between neighbours. A charge that has gone off asks for its blast here.

#import "world/blast/lots.wgsl"
#import "world/contact.wgsl"
#import "world/convert.wgsl"

const HAS_STATES = true;

fn follow_up(position: vec2i, before: Tile, after: Tile) {
    if id_of(before) != id_of(after) {
        convert(position, before, after);
    }
    if materials[id_of(after)].blast > 0u {
        put_forward(CHARGE, position);
        stir(position);
    }
}

@compute @workgroup_size(BLOCK / 2, BLOCK)
fn fire(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) local: vec3u) {
    let pair = pair_in(reacting_blocks.origins[group.x], local);
    let meeting = react(pair);
    follow_up(pair.first, meeting.before.x, meeting.after.x);
    follow_up(pair.second, meeting.before.y, meeting.after.y);
}
