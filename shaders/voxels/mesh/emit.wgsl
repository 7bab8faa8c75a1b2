// Merges each slice again, and writes its quads to their pages.

#import "voxels/mesh/merge.wgsl"

var<storage> slice_starts: array<u32>;
var<storage> job_pages: array<u32>;
var quads: texture_storage_2d<r32uint, write>;

var<private> first_page: u32;
var<private> next: u32;

fn take(quad: Quad) {
    let page = job_pages[first_page + next / PAGE_QUADS];
    if page != 0u {
        let index = page * PAGE_QUADS + next % PAGE_QUADS;
        let words = pack_quad(quad);
        textureStore(quads, pool_texel(index, 0u), vec4u(words.x));
        textureStore(quads, pool_texel(index, 1u), vec4u(words.y));
    }
    next++;
}

@compute @workgroup_size(SECTION_SLICES)
fn emit(@builtin(global_invocation_id) id: vec3u) {
    first_page = id.z * MAX_CHUNK_PAGES;
    next = slice_starts[slice_index(id.z, id.y, id.x)];
    merge_slice(id);
}
