//! Pictures of landscapes.

use tilewood_world::landscape::{Seat, Viewport};

use super::{Framed, aim_eye, refuse};
use crate::cli::Framing;
use crate::failure::Outcome;
use crate::modes::landscape::Landscape;
use crate::runtime::Simulation;
use crate::scene::Scripted;

/// Where no height is given, the eye is this many metres above the ground: clear of the trees.
const OVERLOOK: f64 = 120.0;

impl Framed for Landscape {
    fn framed_view(framing: &Framing) -> Outcome<Viewport> {
        refuse(&[("--zoom", framing.zoom.is_some())], "tiles")?;
        refuse(&[("--view-distance", framing.view_distance.is_some())], "voxels")?;
        Ok(Viewport::new(framing.size()))
    }

    fn frame(simulation: &mut Simulation<Self>, framing: &Framing) -> Outcome {
        Self::look_at_start(simulation)?;
        let landscape = &mut simulation.mode;
        if let Some(hour) = framing.time {
            (landscape.world.metadata.hour, landscape.weather.holds_time) = (hour, true);
        }
        if let Some(metres) = framing.ride {
            landscape.board(Seat::Cab, metres)?;
        }
        landscape.world.show_map(framing.map);
        aim_eye(simulation, framing, OVERLOOK)
    }
}
