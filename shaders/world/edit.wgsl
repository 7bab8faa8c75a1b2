// Paints a rectangle or a brush stroke, and logs what a stroke changes so that it can be undone.

#import "world/brush.wgsl"

struct EditLog {
    count: atomic<u32>,
    unused: array<u32, 3>,
    entries: array<Patch>,
}

var<storage, read_write> edit_log: EditLog;

@compute @workgroup_size(8, 8)
fn edit(@builtin(global_invocation_id) id: vec3u) {
    let position = brush.origin + vec2i(id.xy);
    if !is_brushed(id.xy) {
        return;
    }
    let before = load_tile(position);
    let after = painted(position, before);
    change_tile(position, before, after);
    if brush.logs == 1u && after != before {
        let entry = atomicAdd(&edit_log.count, 1u);
        if entry < arrayLength(&edit_log.entries) {
            edit_log.entries[entry] = Patch(position, before, after);
        }
    }
}
