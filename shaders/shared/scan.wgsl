// A prefix sum over one workgroup. With it a list is packed in a fixed order, where an atomic
// counter would pack it in the order that the invocations happen to run.

const SCAN_LANES = 256u;

var<workgroup> scanned: array<vec4u, SCAN_LANES>;

struct Scan {
    // Of the lanes before this one.
    before: vec4u,
    total: vec4u,
}

fn scan(lane: u32, value: vec4u) -> Scan {
    var sum = value;
    scanned[lane] = sum;
    for (var stride = 1u; stride < SCAN_LANES; stride *= 2u) {
        workgroupBarrier();
        // With no branch, since FXC refuses one here.
        sum += scanned[(lane - stride) % SCAN_LANES] * u32(lane >= stride);
        workgroupBarrier();
        scanned[lane] = sum;
    }
    workgroupBarrier();
    return Scan(sum - value, scanned[SCAN_LANES - 1u]);
}

// The first and the end of a lane's share of `count` items.
fn share_of(lane: u32, count: u32) -> vec2u {
    return min(vec2u(lane, lane + 1u) * ((count + SCAN_LANES - 1u) / SCAN_LANES), vec2u(count));
}
