//! An elevation file as it is: with its voids, and perhaps without a scale.

use std::path::Path;

use glam::{DVec2, UVec2};

use super::grid::{self, Grid, Scale};
use super::hints::{self, HEIGHTS, Hints};
use super::{Elevation, formats, voids};
use crate::landscape::source::{Fault, Input, SourceError, fault};

/// The metres between the samples of a file that does not say.
const USUAL_SPACING: f64 = 30.0;
/// Values without a unit are taken for metres if none is higher than the Earth's mountains.
const HIGHEST_SUMMIT: f32 = 9000.0;
/// What black and white stand for otherwise.
const USUAL_HEIGHTS: (f32, f32) = (0.0, 2000.0);

/// The samples of an elevation file. `docs/landscape-files.md` lists the formats.
#[derive(Debug)]
pub struct Raster {
    grid: Grid,
    range: (f32, f32),
    voids: usize,
    notices: Vec<String>,
}

impl Raster {
    /// Whether a file looks like an elevation file, by its first bytes or else by its name.
    pub fn recognizes(path: &Path) -> bool {
        Input::open(path, &|_| ()).is_ok_and(|input| formats::recognizes(&input))
    }

    /// Reads a file. `progress` is given the share that is done, from 0 to 1.
    pub fn read(path: &Path, hints: Hints, progress: impl Fn(f32)) -> Result<Self, SourceError> {
        let read = || {
            hints.check()?;
            Self::new(formats::read(path, &progress)?, hints)
        };
        read().inspect(|_| progress(1.0)).map_err(|fault| fault.in_elevation(path))
    }

    fn new(grid: Grid, hints: Hints) -> Result<Self, Fault> {
        let voids = grid.values.iter().filter(|value| value.is_nan()).count();
        if voids == grid.values.len() {
            return Err(fault!("every sample is a void"));
        }
        let mut raster =
            Self { range: grid::range(&grid.values), grid, voids, notices: Vec::new() };
        raster.take_heights(hints.heights)?;
        raster.take_spacing(hints.spacing)?;
        Ok(raster)
    }

    fn take_heights(&mut self, heights: Option<(f32, f32)>) -> Result<(), Fault> {
        let (low, high) = self.range;
        let is_possible = HEIGHTS.contains(&low) && HEIGHTS.contains(&high);
        match (self.is_in_metres(), heights) {
            (true, Some(_)) if is_possible => {
                self.notices.push("it has heights of its own, so `--heights` is not used".into());
            }
            (_, Some(heights)) => self.stretch(heights),
            (true, None) if !is_possible => {
                return Err(fault!(
                    "its values run from {low} to {high}, which cannot be metres; declare the one \
                     that marks a void, or give `--heights LOW,HIGH`"
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn take_spacing(&mut self, spacing: Option<f64>) -> Result<(), Fault> {
        match (spacing, self.grid.guess.take()) {
            (Some(_), None) if self.grid.spacing.is_some() => {
                self.notices.push("it has a spacing of its own, so `--spacing` is not used".into());
            }
            (Some(spacing), _) => self.grid.spacing = Some(DVec2::splat(spacing)),
            (None, guess) => self.notices.extend(guess),
        }
        self.grid.spacing.iter().flat_map(DVec2::to_array).try_for_each(hints::check_spacing)
    }

    fn stretch(&mut self, heights: (f32, f32)) {
        let bounds = match self.grid.scale {
            Scale::Shades(white) => (0.0, white),
            Scale::Metres | Scale::Unknown => self.range,
        };
        self.grid.rescale(bounds, heights);
        (self.grid.scale, self.range) = (Scale::Metres, grid::range(&self.grid.values));
    }

    /// The name of its format.
    pub fn format(&self) -> &'static str {
        self.grid.format
    }

    /// Its columns and rows.
    pub fn size(&self) -> UVec2 {
        self.grid.size
    }

    /// The metres east and north between samples in its middle, if the file or a hint says.
    pub fn spacing(&self) -> Option<DVec2> {
        self.grid.spacing
    }

    /// The name of its map's projection, if it has map coordinates.
    pub fn projection(&self) -> Option<String> {
        self.grid.georeference.as_ref().map(|georeference| georeference.projection.to_string())
    }

    /// Whether the file or a hint gives its values a scale. If not, they are as they are stored.
    pub fn is_in_metres(&self) -> bool {
        self.grid.scale == Scale::Metres
    }

    /// The least and the greatest value.
    pub fn range(&self) -> (f32, f32) {
        self.range
    }

    /// How many samples have no value.
    pub fn voids(&self) -> usize {
        self.voids
    }

    /// The value in a column and a row, unless that is a void or outside.
    pub fn value(&self, sample: UVec2) -> Option<f32> {
        let index = sample.cmplt(self.size()).all().then(|| sample.y * self.size().x + sample.x)?;
        Some(self.grid.values[index as usize]).filter(|value| !value.is_nan())
    }

    /// What the user should hear before it becomes terrain: what is assumed, and any unused hint.
    pub fn notices(&self) -> Vec<String> {
        let heights = (!self.is_in_metres()).then(|| {
            let taken = self
                .assumed_heights()
                .map_or("metres".into(), |(low, high)| format!("heights of {low} to {high} m"));
            format!(
                "its values have no scale, and are taken as {taken}; `--heights LOW,HIGH` sets one"
            )
        });
        let spacing = self.spacing().is_none().then(|| {
            format!("it has no spacing, so {USUAL_SPACING} m is taken; `--spacing METRES` sets one")
        });
        let flooded = (self.assumed_heights().is_none() && self.range.1 <= 0.0)
            .then(|| "none of it is above 0 m, so it is all under water".into());
        self.notices.iter().cloned().chain(heights).chain(spacing).chain(flooded).collect()
    }

    /// What values without a scale are stretched to, unless they pass for metres.
    fn assumed_heights(&self) -> Option<(f32, f32)> {
        let is_metres = match self.grid.scale {
            Scale::Metres => true,
            Scale::Shades(white) if white < HIGHEST_SUMMIT => false,
            _ => self.range.0 >= *HEIGHTS.start() && self.range.1 <= HIGHEST_SUMMIT,
        };
        (!is_metres).then_some(USUAL_HEIGHTS)
    }

    /// Fills its voids, and assumes what the [`notices`](Self::notices) say.
    pub fn into_elevation(mut self) -> Elevation {
        if let Some(heights) = self.assumed_heights() {
            self.stretch(heights);
        }
        let Grid { size, mut values, spacing, georeference, .. } = self.grid;
        if self.voids > 0 {
            voids::fill(size, &mut values);
        }
        let spacing = spacing.unwrap_or(DVec2::splat(USUAL_SPACING));
        Elevation { georeference, ..Elevation::new(size, spacing, values) }
    }
}
