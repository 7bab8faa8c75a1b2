//! The size and the reach of the picture.

use glam::UVec2;

/// What the graph's sizes follow from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Viewport {
    screen: UVec2,
    distance: u32,
    detail_distance: u32,
}

impl Viewport {
    /// The view distance of a scene or a command that names none.
    pub const DEFAULT_DISTANCE: u32 = 16;
    /// The greatest view distance.
    pub const MAX_DISTANCE: u32 = 32;
    /// How far single blocks show, unless a scene says otherwise.
    pub const DEFAULT_DETAIL_DISTANCE: u32 = 8;
    /// The greatest such distance.
    pub const MAX_DETAIL_DISTANCE: u32 = 16;

    /// A picture of `screen` pixels that shows `distance` chunks on each side of the eye's.
    pub fn new(screen: UVec2, distance: u32) -> Self {
        Self {
            screen: screen.max(UVec2::ONE),
            distance: distance.clamp(1, Self::MAX_DISTANCE),
            detail_distance: Self::DEFAULT_DETAIL_DISTANCE,
        }
    }

    /// The same, with single blocks up to so many chunks away.
    #[must_use]
    pub fn detailed_to(self, distance: u32) -> Self {
        Self { detail_distance: distance.clamp(1, Self::MAX_DETAIL_DISTANCE), ..self }
    }

    /// The size of the picture, in pixels.
    pub fn screen(self) -> UVec2 {
        self.screen
    }

    /// The view distance, in chunks.
    pub fn distance(self) -> u32 {
        self.distance
    }

    /// Whether both of its distances are another's.
    pub fn reaches_as_far_as(self, other: Self) -> bool {
        (self.distance, self.detail_distance()) == (other.distance, other.detail_distance())
    }

    /// The distance in chunks beyond which land is coarser, and stands still.
    pub fn detail_distance(self) -> u32 {
        self.detail_distance.min(self.distance)
    }
}
