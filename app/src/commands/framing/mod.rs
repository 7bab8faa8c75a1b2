//! What the options of `tilewood render` mean in each mode.

mod landscape;
mod tiles;
mod voxels;

use glam::DVec2;
use tilewood_world::Eye;

use crate::cli::{Framing, Place};
use crate::failure::{Failure, Outcome};
use crate::runtime::Simulation;
use crate::scene::Scripted;
use crate::scene::spatial::Spatial;

/// How far up an eye looks that was given no height.
const PITCH_FROM_ABOVE: f64 = -15.0;

/// A mode that the command line can take a picture of.
pub trait Framed: Scripted {
    /// Fails on an option that means nothing in this mode.
    fn framed_view(framing: &Framing) -> Outcome<Self::View>;

    /// Sets the hour, and puts the view in its place.
    fn frame(simulation: &mut Simulation<Self>, framing: &Framing) -> Outcome;
}

/// Fails on the first of another mode's `options` that is given.
fn refuse(options: &[(&str, bool)], their_mode: &str) -> Outcome {
    match options.iter().find(|(_, is_given)| *is_given) {
        Some((name, _)) => Err(Failure::new(format!("`{name}` needs `--mode {their_mode}`"))),
        None => Ok(()),
    }
}

fn refuse_landscape_options(framing: &Framing) -> Outcome {
    refuse(&[("--ride", framing.ride.is_some()), ("--map", framing.map.is_some())], "landscape")
}

/// Follows `--at`, `--yaw` and `--pitch`. A place with no height is `overlook` above the ground.
fn aim_eye<M: Spatial>(
    simulation: &mut Simulation<M>,
    framing: &Framing,
    overlook: f64,
) -> Outcome {
    let mut above = |x, z| -> Outcome<_> {
        Ok(Eye::new(M::above(simulation, DVec2::new(x, z), overlook)?, 0.0, PITCH_FROM_ABOVE))
    };
    let eye = match framing.at {
        Some(Place::Three(at)) => Eye::new(at.into(), 0.0, 0.0),
        Some(Place::Two([x, z])) => above(x, z)?,
        Some(Place::One(x)) => above(x, 0.0)?,
        None => M::look_at_start(simulation).map(|()| simulation.mode.eye())?,
    };
    let (yaw, pitch) = (framing.yaw.unwrap_or(eye.yaw()), framing.pitch.unwrap_or(eye.pitch()));
    simulation.mode.set_eye(Eye::new(eye.at(), yaw, pitch));
    Ok(())
}
