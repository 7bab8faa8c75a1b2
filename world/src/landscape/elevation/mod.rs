//! Real terrain, as a grid of heights.

mod export;
mod formats;
mod grid;
mod hints;
mod lookout;
mod patches;
mod raster;
mod voids;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use glam::{DVec2, UVec2};

pub use self::export::write_heights;
pub use self::hints::Hints;
pub(crate) use self::patches::{Mosaic, Patch, PatchKey};
pub use self::raster::Raster;
use super::geography::Georeference;
use super::source::SourceError;

/// Heights in metres on a regular grid. It is cheap to clone.
///
/// The sample in column `c` and row `r` lies at x = `c` × the east spacing and z = `r` × the north
/// spacing.
#[derive(Clone)]
pub struct Elevation {
    size: UVec2,
    spacing: DVec2,
    heights: Arc<Vec<f32>>,
    range: (f32, f32),
    georeference: Option<Georeference>,
}

impl Elevation {
    /// The most samples along a side.
    pub const MAX_SIDE: u32 = 8192;

    /// Takes the rows of `heights` from the north, each from the west.
    ///
    /// # Panics
    ///
    /// If a side is not from 2 to [`MAX_SIDE`](Self::MAX_SIDE), or `heights` does not fill the grid.
    pub fn new(size: UVec2, spacing: DVec2, heights: Vec<f32>) -> Self {
        assert!(size.min_element() >= 2 && size.max_element() <= Self::MAX_SIDE);
        assert_eq!(heights.len(), size.element_product() as usize);
        let range = grid::range(&heights);
        Self { size, spacing, heights: heights.into(), range, georeference: None }
    }

    /// Reads a file of any format that [`Raster`] knows, and fills its voids. `progress` is given
    /// the share that is done, from 0 to 1.
    pub fn read(path: &Path, hints: Hints, progress: impl Fn(f32)) -> Result<Self, SourceError> {
        Raster::read(path, hints, progress).map(Raster::into_elevation)
    }

    /// Its columns and rows.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// The metres east and north between samples.
    pub fn spacing(&self) -> DVec2 {
        self.spacing
    }

    /// Its rows from the north, each from the west. Voids are filled.
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    /// The least and the greatest height.
    pub fn range(&self) -> (f32, f32) {
        self.range
    }

    /// The degrees north of its middle, if its file says where it is.
    pub fn latitude(&self) -> Option<f64> {
        Some(self.georeference.as_ref()?.place(self.size)?.y)
    }

    pub(super) fn georeference(&self) -> Option<&Georeference> {
        self.georeference.as_ref()
    }
}

impl PartialEq for Elevation {
    fn eq(&self, other: &Self) -> bool {
        (self.size, self.spacing) == (other.size, other.spacing)
            && self.georeference == other.georeference
            && (Arc::ptr_eq(&self.heights, &other.heights) || self.heights == other.heights)
    }
}

impl fmt::Debug for Elevation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Elevation").field("size", &self.size).finish_non_exhaustive()
    }
}
