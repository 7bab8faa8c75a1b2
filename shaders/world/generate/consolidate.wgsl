// One step of the automaton that turns dithered cave edges into bumps (world thesis 3.2.5).

#import "world/generate/draft.wgsl"

var drafts: texture_storage_2d<r32uint, read>;
var drafts_next: texture_storage_2d<r32uint, write>;

@compute @workgroup_size(8, 8)
fn consolidate_edges(@builtin(global_invocation_id) id: vec3u) {
    let side = textureDimensions(drafts).x;
    if any(id.xy >= vec2u(side)) {
        return;
    }
    let base = vec2i(0, i32(id.z * side));
    var solids = 0;
    for (var index = 0; index < 9; index++) {
        let beside = clamp(vec2i(id.xy) + vec2i(index % 3, index / 3) - 1, vec2i(0), vec2i(i32(side) - 1));
        solids += i32((textureLoad(drafts, base + beside).x & IS_SOLID) != 0u);
    }
    let draft = textureLoad(drafts, base + vec2i(id.xy)).x;
    let by_majority = (draft & ~IS_SOLID) | select(0u, IS_SOLID, solids >= 5);
    textureStore(drafts_next, base + vec2i(id.xy), vec4u(select(by_majority, draft, (draft & IS_FIXED) != 0u)));
}
