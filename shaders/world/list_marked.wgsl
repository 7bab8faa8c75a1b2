// Lists the loaded blocks whose mark has changed since this node last looked.

#import "world/block_list_builder.wgsl"
#import "world/space.wgsl"

struct Params {
    blocks_per_group: u32,
}

var<uniform> params: Params;
var<storage, read> marks: array<u32>;
var<storage, read_write> seen: array<u32>;

@compute @workgroup_size(16, 16)
fn list_marked(@builtin(global_invocation_id) id: vec3u) {
    let texel = vec2i(id.xy) * BLOCK;
    let origin = tile_at_texel(texel);
    let index = block_index(texel);
    let mark = marks[index] ^ clock.epoch;
    if origin.z == 1 && seen[index] != mark {
        seen[index] = mark;
        append(origin.xy, params.blocks_per_group);
    }
}
