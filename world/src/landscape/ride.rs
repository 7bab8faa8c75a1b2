//! Where the train is, and how it is watched.

use serde::{Deserialize, Serialize};

use super::EXTENT;

/// What the eye follows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Seat {
    /// The driver's.
    #[default]
    Cab,
    /// Behind and above the train.
    Chase,
    /// Nothing.
    Free,
}

impl Seat {
    /// Every seat.
    pub const ALL: &[Self] = &[Self::Cab, Self::Chase, Self::Free];

    /// Its name for users.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cab => "cab",
            Self::Chase => "chase",
            Self::Free => "free",
        }
    }
}

/// What a save keeps of a journey.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Ride {
    /// The metres along the track of the train's front.
    pub distance: f64,
    /// In metres a second, in the window. It is negative in reverse.
    pub speed: f64,
    /// What the eye follows.
    pub seat: Seat,
    /// Whether the course was planned for the terrain, and so is planned anew when that is edited.
    pub(super) is_planned: bool,
    /// How far a route on generated land has been moved, to ground that suits it.
    pub(super) site: Option<[f64; 2]>,
}

impl Ride {
    /// In metres a second, either way.
    pub const MAX_SPEED: f64 = 100.0;

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::default()
    }

    /// What was read from a file, within its bounds.
    pub(crate) fn checked(self) -> Self {
        let finite = |value: f64| if value.is_finite() { value } else { 0.0 };
        let speed = finite(self.speed).clamp(-Self::MAX_SPEED, Self::MAX_SPEED);
        let site = self.site.filter(|site| site.iter().all(|metres| metres.abs() < EXTENT));
        Self { distance: finite(self.distance), speed, site, ..self }
    }
}

impl Default for Ride {
    fn default() -> Self {
        Self { distance: 0.0, speed: 25.0, seat: Seat::default(), is_planned: false, site: None }
    }
}
