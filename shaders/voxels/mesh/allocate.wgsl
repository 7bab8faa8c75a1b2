// Frees the pages of the meshes that are replaced, and gives the new ones theirs. One invocation
// does it all, so pages are dealt alike in every run; its work does not grow with the pool.

#import "voxels/light/summary.wgsl"
#import "voxels/quad.wgsl"

var<storage> jobs: array<ChunkJob>;
var<storage> mesh_totals: array<vec4u>;
var<storage> summaries: array<u32>;
var<storage> job_count: u32;
var<storage, read_write> meshes: array<Mesh>;
var<storage, read_write> page_links: array<u32>;
// For each job, its pages in order. 0 stands for one that there was no room for.
var<storage, read_write> job_pages: array<u32>;

fn take_page() -> u32 {
    let freed = page_links[FIRST_FREE];
    if freed != 0u {
        page_links[FIRST_FREE] = page_links[freed];
        return freed;
    }
    let fresh = FIRST_PAGE + page_links[EVER_USED];
    if fresh >= arrayLength(&page_links) {
        return 0u;
    }
    page_links[EVER_USED]++;
    return fresh;
}

fn replace_mesh(index: u32) {
    let job = jobs[index];
    let old = meshes[home_index(job)];
    if old.first_page != 0u {
        page_links[old.last_page] = page_links[FIRST_FREE];
        page_links[FIRST_FREE] = old.first_page;
    }

    let totals = mesh_totals[index];
    let sections = 32u - countLeadingZeros(sections_in(summaries[2u * job.slot], SHOWING));
    var mesh = Mesh(0u, 0u, 0u, totals.x, totals.z, totals.y, sections * WIDTH, 0u);
    for (var number = 0u; number * PAGE_QUADS < totals.x; number++) {
        let page = take_page();
        job_pages[index * MAX_CHUNK_PAGES + number] = page;
        if page == 0u {
            continue;
        }
        if number == 0u {
            mesh.first_page = page;
        } else {
            page_links[mesh.last_page] = page;
        }
        mesh.last_page = page;
        mesh.quads = min((number + 1u) * PAGE_QUADS, totals.x);
    }
    mesh.missing_quads -= mesh.quads;
    meshes[home_index(job)] = mesh;
}

@compute @workgroup_size(1)
fn allocate() {
    for (var index = 0u; index < job_count; index++) {
        replace_mesh(index);
    }
}
