// Adds up the meshes in view, and what the frame has drawn of them.

#import "shared/scan.wgsl"
#import "voxels/cull/batches.wgsl"

var<storage> shown: array<u32>;
var<storage> meshes: array<Mesh>;
var<storage> first_draws: array<u32>;
var<storage> second_draws: array<u32>;
var<storage, read_write> statistics: Statistics;

const DRAW_WORDS = 5;

@compute @workgroup_size(SCAN_LANES)
fn count(@builtin(local_invocation_index) lane: u32) {
    let share = share_of(lane, outlook.shown_count);
    var own = vec4u(0u);
    for (var index = share.x; index < share.y; index++) {
        let mesh = meshes[shown[index]];
        own += vec4u(
            mesh.faces,
            mesh.quads + mesh.missing_quads - mesh.other_quads,
            mesh.missing_quads,
            0u,
        );
    }
    if lane < DRAWS {
        own.w = (first_draws[lane * DRAW_WORDS] + second_draws[lane * DRAW_WORDS]) / 3u;
    }
    let total = scan(lane, own).total;
    if lane == 0u {
        statistics = Statistics(total.x, total.y, total.z, total.w);
    }
}
