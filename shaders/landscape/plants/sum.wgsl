// Finds where each batch's plants go in the three lists, and writes the impostors' draws.

#import "host/landscape"
#import "landscape/plants/instance.wgsl"
#import "shared/scan.wgsl"

var<uniform> batch_total: u32;
var<storage> chosen: array<vec4u>;
var<storage, read_write> starts: array<vec4u>;
var<storage, read_write> next_listed: vec4u;
var<storage, read_write> impostor_draws: array<u32>;

// The rows of each list, as the graph has them. What does not fit is the furthest, and is left out.
struct Params { rows: vec3u }

var<uniform> params: Params;

fn counts_of(batch: u32) -> vec4u {
    return countOneBits(chosen[batch]);
}

@compute @workgroup_size(SCAN_LANES)
fn sum(@builtin(local_invocation_index) lane: u32) {
    let share = share_of(lane, batch_total);
    var own = vec4u(0u);
    for (var batch = share.x; batch < share.y; batch++) {
        own += counts_of(batch);
    }
    let sums = scan(lane, own);
    var start = sums.before;
    for (var batch = share.x; batch < share.y; batch++) {
        starts[batch] = start;
        start += counts_of(batch);
    }

    let lengths = min(sums.total.xyz, params.rows * LIST_WIDTH);
    if lane < 2u {
        let instances = (lengths[lane + 1u] + RUN - 1u) / RUN;
        for (var word = 0u; word < 5u; word++) {
            impostor_draws[5u * lane + word] = array(6u * RUN, instances, 0u, 0u, 0u)[word];
        }
    }
    if lane == 0u {
        next_listed = vec4u(lengths, 0u);
    }
}
