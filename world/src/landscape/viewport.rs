//! The sizes that a landscape's graph is compiled for.

use glam::UVec2;

use super::Elevation;
use crate::save::Metadata;

/// What the graph's sizes follow from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Viewport {
    screen: UVec2,
    pub(super) elevation: UVec2,
}

impl Viewport {
    /// A picture of `screen` pixels.
    pub fn new(screen: UVec2) -> Self {
        Self { screen: UVec2::ONE, elevation: UVec2::ONE }.resized(screen)
    }

    /// The same with another picture.
    #[must_use]
    pub fn resized(self, screen: UVec2) -> Self {
        Self { screen: screen.max(UVec2::ONE), ..self }
    }

    /// The same with room for a world's elevation file.
    #[must_use]
    pub fn of_world(self, world: &Metadata) -> Self {
        Self { elevation: world.elevation.as_ref().map_or(UVec2::ONE, Elevation::size), ..self }
    }

    /// The size of the picture, in pixels.
    pub fn screen(self) -> UVec2 {
        self.screen
    }
}
