// What an edit does to the states of blocks. It runs first, while it can see what changes.

#import "world/brush.wgsl"
#import "world/heat/thermal.wgsl"
#import "world/renew.wgsl"

fn brushed_heat(id: u32, heat: i32) -> i32 {
    if brush.heating == SETS_TEMPERATURE {
        return heat_at(id, brush.degrees);
    }
    let warmed = heat + i32(round(brush.degrees * materials[id].capacity));
    return clamp(warmed, heat_at(id, -f32(DEGREES_BELOW_ZERO)), heat_at(id, f32(HOTTEST)));
}

@compute @workgroup_size(8, 8)
fn edit_states(@builtin(global_invocation_id) id: vec3u) {
    let position = brush.origin + vec2i(id.xy);
    if !is_brushed(id.xy) {
        return;
    }
    let before = load_tile(position);
    let block = id_of(painted(position, before));
    var state = converted_state(load_state(position), id_of(before), block);
    if is_filled(before) && (block != AIR || id_of(before) != AIR) {
        state = renew(position, block);
    }
    if brush.heating != 0u && block != AIR && !has_trait(block, IS_STEADY) {
        state = with_heat(state | IS_DISTURBED, brushed_heat(block, heat_of(state)));
        stir(position);
        mark_changed(position);
    }
    store_state(position, state);
}
