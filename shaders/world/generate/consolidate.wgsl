// One step of the automaton that turns dithered cave edges into bumps (world thesis 3.2.5).

#import "world/generate/draft.wgsl"

var drafts: texture_storage_2d<r32uint, read>;
var drafts_next: texture_storage_2d<r32uint, write>;

fn is_solid(x: i32, y: i32) -> i32 {
    return i32((textureLoad(drafts, vec2i(x, y)).x & IS_SOLID) != 0u);
}

fn solids_in_row(columns: vec3i, y: i32) -> i32 {
    return is_solid(columns.x, y) + is_solid(columns.y, y) + is_solid(columns.z, y);
}

@compute @workgroup_size(32, 4)
fn consolidate_edges(@builtin(global_invocation_id) id: vec3u) {
    let side = i32(textureDimensions(drafts).x);
    let columns = clamp(i32(id.x) + vec3i(-1, 0, 1), vec3i(0), vec3i(side - 1));
    let rows = clamp(i32(id.y) + vec3i(-1, 0, 1), vec3i(0), vec3i(side - 1)) + i32(id.z) * side;
    let solids = solids_in_row(columns, rows.x)
        + solids_in_row(columns, rows.y)
        + solids_in_row(columns, rows.z);
    let here = vec2i(columns.y, rows.y);
    let draft = textureLoad(drafts, here).x;
    let by_majority = (draft & ~IS_SOLID) | select(0u, IS_SOLID, solids >= 5);
    if all(vec2i(id.xy) < vec2i(side)) {
        let is_fixed = (draft & IS_FIXED) != 0u;
        textureStore(drafts_next, here, vec4u(select(by_majority, draft, is_fixed)));
    }
}
