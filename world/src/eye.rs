//! Where a world in three dimensions is seen from.

use glam::{DVec3, IVec3};
use serde::{Deserialize, Serialize};

use crate::coords::EDGE;
use crate::voxels::Chunk;

/// A place within the world's bounds, and a direction. Angles are degrees: yaw 0 looks north and
/// 90 east, and a positive pitch looks up.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct Eye {
    at: DVec3,
    yaw: f64,
    pitch: f64,
}

/// The place, the yaw and the pitch.
type Stored = ([f64; 3], f64, f64);

impl Eye {
    /// The eye is no further than this above or below the bottom of the world.
    pub const MAX_ALTITUDE: f64 = 32_768.0;

    /// The nearest eye that there can be.
    pub fn new(at: DVec3, yaw: f64, pitch: f64) -> Self {
        let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
        let bound = DVec3::new(EDGE.into(), Self::MAX_ALTITUDE, EDGE.into());
        Self {
            at: at.map(finite).clamp(-bound, bound),
            yaw: finite(yaw).rem_euclid(360.0),
            pitch: finite(pitch).clamp(-90.0, 90.0),
        }
    }

    /// Its place.
    pub fn at(self) -> DVec3 {
        self.at
    }

    /// From 0 up to 360.
    pub fn yaw(self) -> f64 {
        self.yaw
    }

    /// From -90 to 90.
    pub fn pitch(self) -> f64 {
        self.pitch
    }

    /// The block that it is in, which may be above or below the world.
    pub fn block(self) -> IVec3 {
        self.at.floor().as_ivec3()
    }

    /// The chunk that it is in.
    pub fn chunk(self) -> Chunk {
        Chunk::of(self.block())
    }

    /// The same direction from another place.
    #[must_use]
    pub fn moved_to(self, at: DVec3) -> Self {
        Self::new(at, self.yaw, self.pitch)
    }

    /// Turned right and up by these angles.
    #[must_use]
    pub fn turned(self, yaw: f64, pitch: f64) -> Self {
        Self::new(self.at, self.yaw + yaw, self.pitch + pitch)
    }

    /// The level direction of its yaw.
    pub fn heading(self) -> DVec3 {
        let (sin, cos) = self.yaw.to_radians().sin_cos();
        DVec3::new(sin, 0.0, -cos)
    }

    /// Where it looks.
    pub fn forward(self) -> DVec3 {
        let (sin, cos) = self.pitch.to_radians().sin_cos();
        self.heading() * cos + DVec3::Y * sin
    }

    /// The level direction to its right.
    pub fn right(self) -> DVec3 {
        self.heading().cross(DVec3::Y)
    }
}

impl Default for Eye {
    fn default() -> Self {
        Self::new(DVec3::new(0.5, 128.0, 0.5), 0.0, 0.0)
    }
}

impl From<Stored> for Eye {
    fn from((at, yaw, pitch): Stored) -> Self {
        Self::new(at.into(), yaw, pitch)
    }
}

impl From<Eye> for Stored {
    fn from(eye: Eye) -> Self {
        (eye.at.into(), eye.yaw, eye.pitch)
    }
}
