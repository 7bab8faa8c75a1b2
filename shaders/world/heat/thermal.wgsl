// From a block's heat to its temperature in °C and back. The host's `heat.rs` does the same.

#import "world/state.wgsl"

// In °C. Anything cooler gives no light.
const DULLEST_GLOW = 480.0;

// It stands still while the block takes or gives the latent heat of a change.
fn temperature_at(id: u32, heat: i32) -> f32 {
    let hot = materials[id].heated.xy;
    let cold = materials[id].cooled.xy;
    let latent = clamp(heat - hot.x, 0, hot.y) + clamp(heat - cold.x, cold.y, 0);
    return materials[id].temperature + f32(heat - latent) / materials[id].capacity;
}

fn heat_at(id: u32, temperature: f32) -> i32 {
    let hot = materials[id].heated.xy;
    let cold = materials[id].cooled.xy;
    let sensible = i32(round((temperature - materials[id].temperature) * materials[id].capacity));
    return sensible + select(0, hot.y, sensible > hot.x) + select(0, cold.y, sensible < cold.x);
}
