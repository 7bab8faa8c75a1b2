// Lists the pages of the chunks that reach into the eye's view or the sun's, nearest first.

#import "shared/scan.wgsl"
#import "voxels/cull/batches.wgsl"
#import "voxels/face.wgsl"

struct Params { for_sun: u32 }

var<uniform> params: Params;
var<storage> shown: array<u32>;
var<storage> meshes: array<Mesh>;
var<storage> page_links: array<u32>;
var<storage, read_write> pages: array<PageInView>;
// The workgroups for a node that takes each batch, and then the number of batches.
var<storage, read_write> batch_groups: vec4u;

// The quads of a chunk, or none if all of it is beyond one side of the view.
fn quads_in_view(slot: u32) -> u32 {
    let mesh = meshes[slot];
    var corner: Quad;
    corner.low = vec3i(vec3u(slot % COARSE_ACROSS, 0u, slot / COARSE_ACROSS)) * WIDTH;
    let half = 0.5 * vec3f(WIDTH, f32(mesh.top), WIDTH);
    let middle = vec4f(vec3f(least_block_of(corner)) + half, 1.0);
    var rows = transpose(outlook.to_screen);
    if params.for_sun == 1u {
        rows = transpose(outlook.to_shadow_map);
    }
    var is_inside = true;
    for (var side = 0; side < 4; side++) {
        let plane = rows[3] + rows[side / 2] * f32(side % 2 * 2 - 1);
        // One block more, for whatever sways.
        is_inside &= dot(plane, middle) + dot(abs(plane.xyz), half + 1.0) > 0.0;
    }
    return select(0u, mesh.quads, is_inside);
}

@compute @workgroup_size(SCAN_LANES)
fn list_pages(@builtin(local_invocation_index) lane: u32) {
    let share = share_of(lane, outlook.shown_count);
    var own = 0u;
    for (var index = share.x; index < share.y; index++) {
        own += (quads_in_view(shown[index]) + PAGE_QUADS - 1u) / PAGE_QUADS;
    }
    let sums = scan(lane, vec4u(own));

    var next = sums.before.x;
    for (var index = share.x; index < share.y; index++) {
        var page = meshes[shown[index]].first_page;
        for (var left = quads_in_view(shown[index]); left > 0u; left -= min(left, PAGE_QUADS)) {
            pages[next] = PageInView(page, min(left, PAGE_QUADS));
            page = page_links[page];
            next++;
        }
    }
    if lane == 0u {
        let batches = sums.total.x * PAGE_BATCHES;
        batch_groups = vec4u((batches + BATCH_GROUP - 1u) / BATCH_GROUP, 1u, 1u, batches);
    }
}
