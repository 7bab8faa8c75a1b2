//! How far the player sees, and which blocks round them the host keeps a copy of.

use glam::{IVec3, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_world::EDGE;
use tilewood_world::voxels::{BlockBox, HEIGHT, Viewport, WIDTH};

use crate::window::settings::Settings;

/// The view distance on an adapter that draws with the processor, unless the settings have one.
const SOFTWARE_DISTANCE: u32 = 6;
/// Enough for the player's reach, and for what they cover while a slow adapter draws two frames.
const WATCHED_RADIUS: i32 = 20;

pub fn viewport(screen: UVec2, settings: &Settings, gpu: &Gpu) -> Viewport {
    let suited = || match gpu.adapter().get_info().device_type {
        wgpu::DeviceType::Cpu => SOFTWARE_DISTANCE,
        _ => Viewport::DEFAULT_DISTANCE,
    };
    let chosen = settings.passing.view_distance.or(settings.view_distance);
    Viewport::new(screen, chosen.unwrap_or_else(suited))
}

/// The blocks round `centre`, as far as they can be loaded. High above the world there are none.
pub fn watched(centre: IVec3, viewport: Viewport) -> Option<BlockBox> {
    let radius = WATCHED_RADIUS.min(viewport.distance() as i32 * WIDTH);
    let low = (centre - radius).max(IVec3::new(-EDGE, 0, -EDGE));
    let high = (centre + radius).min(IVec3::new(EDGE, HEIGHT, EDGE) - 1);
    BlockBox::new(low, (high - low + 1).try_into().ok()?)
}
