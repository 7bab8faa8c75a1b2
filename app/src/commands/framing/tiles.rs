//! Pictures of tiles.

use glam::DVec2;
use tilewood_world::Camera;

use super::{Framed, refuse, refuse_landscape_options};
use crate::cli::{Framing, Place};
use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::Simulation;

impl Framed for Tiles {
    fn framed_view(framing: &Framing) -> Outcome<Camera> {
        let foreign = [
            ("--at X,Y,Z", matches!(framing.at, Some(Place::Three(_)))),
            ("--yaw", framing.yaw.is_some()),
            ("--pitch", framing.pitch.is_some()),
            ("--view-distance", framing.view_distance.is_some()),
        ];
        refuse(&foreign, "voxels")?;
        refuse_landscape_options(framing)?;
        Ok(Camera::new(framing.size(), framing.zoom.unwrap_or(Camera::DEFAULT_ZOOM)))
    }

    fn frame(simulation: &mut Simulation<Self>, framing: &Framing) -> Outcome {
        if let Some(hour) = framing.time {
            (simulation.mode.world.metadata.hour, simulation.mode.weather.holds_time) =
                (hour, true);
        }
        match framing.at.unwrap_or(Place::One(0.0)) {
            Place::One(x) => simulation.look_at_surface(x)?,
            Place::Two([x, y]) | Place::Three([x, y, _]) => simulation.look_at(DVec2::new(x, y)),
        }
        Ok(())
    }
}
