//! The line that a track is to follow.

use glam::DVec2;
use serde::{Deserialize, Serialize};

/// Points in plan, as x and z. They may repeat, and be spaced in any way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Course {
    points: Vec<[f64; 2]>,
    is_closed: bool,
}

impl Course {
    /// A closed one goes on from its last point to its first.
    pub fn new(points: impl IntoIterator<Item = DVec2>, is_closed: bool) -> Self {
        Self { points: points.into_iter().map(Into::into).collect(), is_closed }
    }

    /// Its points, in order.
    pub fn points(&self) -> impl ExactSizeIterator<Item = DVec2> + Clone {
        self.points.iter().map(|&point| point.into())
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.is_closed
    }
}
