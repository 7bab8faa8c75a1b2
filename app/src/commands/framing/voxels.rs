//! Pictures of voxels.

use tilewood_world::voxels::Viewport;

use super::{Framed, aim_eye, refuse, refuse_landscape_options};
use crate::cli::Framing;
use crate::failure::Outcome;
use crate::modes::voxels::Voxels;
use crate::runtime::Simulation;

/// Where no height is given, the eye is this far above the ground.
const OVERLOOK: f64 = 24.0;

impl Framed for Voxels {
    fn framed_view(framing: &Framing) -> Outcome<Viewport> {
        refuse(&[("--zoom", framing.zoom.is_some())], "tiles")?;
        refuse_landscape_options(framing)?;
        let distance = framing.view_distance.unwrap_or(Viewport::DEFAULT_DISTANCE);
        Ok(Viewport::new(framing.size(), distance))
    }

    fn frame(simulation: &mut Simulation<Self>, framing: &Framing) -> Outcome {
        if let Some(hour) = framing.time {
            (simulation.mode.world.metadata.hour, simulation.mode.weather.holds_time) =
                (hour, true);
        }
        aim_eye(simulation, framing, OVERLOOK)
    }
}
