//! Placing the eye, in the modes that have three dimensions.

use glam::{DVec2, DVec3};
use serde::Deserialize;
use tilewood_world::Eye;

use super::Scripted;
use super::numbers::bounded;
use crate::failure::Outcome;
use crate::runtime::Simulation;

/// What `Above` does where it says no more.
const HEIGHT_ABOVE: f64 = 30.0;
const PITCH_FROM_ABOVE: f64 = -20.0;

bounded! {
    Altitude(f64, "f64", "the eye's height", -Eye::MAX_ALTITUDE..=Eye::MAX_ALTITUDE);
    Yaw(f64, "f64", "the yaw", -3600.0..=3600.0);
    Pitch(f64, "f64", "the pitch", -90.0..=90.0);
}

type Glance = (Option<Yaw>, Option<Pitch>);

/// A mode that is seen from an eye.
pub trait Spatial: Scripted {
    fn eye(&self) -> Eye;

    /// What surrounds it follows as that is streamed.
    fn set_eye(&mut self, eye: Eye);

    /// The height of the ground or the water at an x and z.
    fn surface_at(simulation: &mut Simulation<Self>, place: DVec2) -> Outcome<f64>;

    /// The point `height` above that.
    fn above(simulation: &mut Simulation<Self>, place: DVec2, height: f64) -> Outcome<DVec3> {
        Ok(DVec3::new(place.x, Self::surface_at(simulation, place)? + height, place.y))
    }
}

/// The step `Eye`.
pub fn put_eye(mode: &mut impl Spatial, at: DVec3, (yaw, pitch): Glance) {
    mode.set_eye(Eye::new(at, yaw.map_or(0.0, |yaw| yaw.0), pitch.map_or(0.0, |pitch| pitch.0)));
}

/// The step `Above`.
pub fn put_above<M: Spatial>(
    simulation: &mut Simulation<M>,
    place: DVec2,
    height: Option<Altitude>,
    (yaw, pitch): Glance,
) -> Outcome {
    let at = M::above(simulation, place, height.map_or(HEIGHT_ABOVE, |height| height.0))?;
    put_eye(&mut simulation.mode, at, (yaw, pitch.or(Some(Pitch(PITCH_FROM_ABOVE)))));
    Ok(())
}
