// Sets the blocks of a box, or copies its cells for the host. An invocation's id is x, z and y.

#import "voxels/cell.wgsl"

var cells: texture_storage_2d_array<r32uint, read_write>;
var<uniform> region: Region;
var<storage> edit_blocks: array<u32>;
var<storage, read_write> copied: array<u32>;

fn is_within(id: vec3u) -> bool {
    return all(vec3i(id) < region.size.xzy);
}

fn index_of(id: vec3u) -> u32 {
    let size = vec3u(region.size);
    return (id.z * size.z + id.y) * size.x + id.x;
}

@compute @workgroup_size(8, 8)
fn edit(@builtin(global_invocation_id) id: vec3u) {
    var block = region.block;
    if is_within(id) {
        if block == EACH_ITS_OWN {
            block = block_in(edit_blocks[index_of(id) / 2u] >> (index_of(id) % 2u * 16u));
        }
        textureStore(
            cells,
            fine_texel(region.corner + vec2i(id.xy)),
            region.low.y + i32(id.z),
            vec4u(block),
        );
    }
}

@compute @workgroup_size(8, 8)
fn copy(@builtin(global_invocation_id) id: vec3u) {
    if is_within(id) {
        let cell =
            textureLoad(cells, fine_texel(region.corner + vec2i(id.xy)), region.low.y + i32(id.z));
        copied[SAMPLE_HEADER + index_of(id)] = cell.r;
    }
    if all(id == vec3u(0u)) {
        for (var axis = 0; axis < 3; axis++) {
            copied[axis] = bitcast<u32>(region.low[axis]);
            copied[3 + axis] = u32(region.size[axis]);
        }
        copied[6] = region.edition;
    }
}
