// Writes two triangles for each chosen quad. An index is the quad's place in the pool, times four,
// plus a corner; so a vertex needs nothing but its index.

#import "voxels/cull/batches.wgsl"

var<storage> pages: array<PageInView>;
var<storage> batch_groups: vec4u;
var<storage> chosen: array<vec4u>;
var<storage> starts: array<vec4u>;
var<storage, read_write> indices: array<array<vec2u, 3>>;

@compute @workgroup_size(BATCH_GROUP)
fn emit(@builtin(global_invocation_id) id: vec3u) {
    if id.x >= batch_groups.w {
        return;
    }
    let first = batch_in_pool(pages[id.x / PAGE_BATCHES], id.x) * BATCH;
    let masks = chosen[id.x];
    let room = arrayLength(&indices);
    var next = starts[id.x];
    for (var left = masks.x | masks.y | masks.z; left != 0u; left &= left - 1u) {
        let index = firstTrailingBit(left);
        let its_draw = (masks >> vec4u(index)) & vec4u(1u);
        let place = dot(next, its_draw);
        let corner = 4u * (first + index);
        if place < room {
            indices[place] =
                array(corner + vec2u(0u, 1u), corner + vec2u(2u, 2u), corner + vec2u(1u, 3u));
        }
        next += its_draw;
    }
}
