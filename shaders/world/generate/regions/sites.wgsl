// Lists the ornaments that reach into the chunks being generated.

#import "world/block_list_builder.wgsl"
#import "world/generate/regions/site.wgsl"

@compute @workgroup_size(64)
fn list_sites(@builtin(global_invocation_id) id: vec3u) {
    if site_at(id.x).exists && clock.is_empty == 0u {
        append(vec2i(i32(id.x), 0), 1u);
    }
}
