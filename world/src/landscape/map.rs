//! The maps that plants are placed by, as a user may ask to see them.

use serde::Deserialize;

/// A map that can be shown on the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Map {
    /// Above the water.
    Height,
    /// Where there is water.
    Water,
    /// The height of the surroundings.
    MeanHeight,
    /// The height above the surroundings.
    RelativeHeight,
    /// The steepness.
    Slope,
    /// The nearness of water.
    WaterSpread,
    /// The soil's.
    Moisture,
    /// The climate's.
    Temperature,
    /// The influence of trees.
    Density,
}

impl Map {
    /// Every map, in the order that shaders number them.
    pub const ALL: &[Self] = &[
        Self::Height,
        Self::Water,
        Self::MeanHeight,
        Self::RelativeHeight,
        Self::Slope,
        Self::WaterSpread,
        Self::Moisture,
        Self::Temperature,
        Self::Density,
    ];

    /// Its name for users.
    pub fn name(self) -> &'static str {
        match self {
            Self::Height => "height",
            Self::Water => "water",
            Self::MeanHeight => "mean-height",
            Self::RelativeHeight => "relative-height",
            Self::Slope => "slope",
            Self::WaterSpread => "water-spread",
            Self::Moisture => "moisture",
            Self::Temperature => "temperature",
            Self::Density => "density",
        }
    }
}
