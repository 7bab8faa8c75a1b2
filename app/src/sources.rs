//! The files that a landscape is made from: an elevation file and a route.

use std::path::{Path, PathBuf};

use clap::Args;
use tilewood_world::Metadata;
use tilewood_world::landscape::{Hints, Raster, Route};

use crate::console;
use crate::failure::{Failure, Outcome};

/// A wider gap between a route's segments, in metres, gets a notice.
const NOTABLE_GAP: f64 = 100.0;

#[derive(Args, Clone, Debug, Default)]
pub struct SourceArgs {
    /// Take a landscape's terrain from an SRTM tile, a GeoTIFF, an ESRI grid, a PNG or a raw file
    #[arg(long, value_name = "FILE")]
    pub elevation: Option<PathBuf>,
    /// Lay a landscape's track along a GPX or GeoJSON file
    #[arg(long, value_name = "FILE")]
    pub route: Option<PathBuf>,
    /// The metres of black and of white, if the elevation file does not say
    #[arg(long, value_name = "LOW,HIGH", value_parser = heights, allow_hyphen_values = true)]
    #[arg(requires = "elevation")]
    pub heights: Option<(f32, f32)>,
    /// The distance between samples, if the elevation file does not say
    #[arg(long, value_name = "METRES", value_parser = spacing, requires = "elevation")]
    pub spacing: Option<f64>,
}

impl SourceArgs {
    /// Whether a file is named, which implies the landscape.
    pub fn is_given(&self) -> bool {
        self.elevation.is_some() || self.route.is_some()
    }

    /// A new world, with the files and hints of the command line.
    pub fn applied_to(&self, mut world: Metadata) -> Outcome<Metadata> {
        let hints = Hints { heights: self.heights, spacing: self.spacing };
        load(self.elevation.as_deref(), self.route.as_deref(), hints, &mut world)?;
        Ok(world)
    }

    /// What to call a world that is made from the files.
    pub fn title(&self) -> String {
        const MAX_CHARS: usize = 48;
        let files = [&self.elevation, &self.route].into_iter().flatten();
        let stems: Vec<_> =
            files.filter_map(|file| Some(file.file_stem()?.to_string_lossy())).collect();
        stems.join(" + ").chars().take(MAX_CHARS).collect()
    }
}

/// Gives a world the terrain of one file and the course of the other. A failure changes nothing.
fn load(
    elevation: Option<&Path>,
    route: Option<&Path>,
    hints: Hints,
    metadata: &mut Metadata,
) -> Outcome {
    // The route is read first, since its faults show at once.
    let route = route.map(read_route).transpose()?;
    let terrain = match elevation {
        Some(path) => {
            let raster = read_raster(path, hints)?;
            raster.notices().iter().for_each(|notice| note(path, notice));
            Some(raster.into_elevation())
        }
        None => metadata.elevation.clone(),
    };
    if let Some(route) = route {
        metadata.course = Some(route.place(terrain.as_ref()).map_err(Failure::new)?);
    }
    metadata.elevation = terrain;
    Ok(())
}

/// Reads an elevation file, with a progress bar.
pub fn read_raster(path: &Path, hints: Hints) -> Outcome<Raster> {
    const STEPS: usize = 100;
    let bar = console::progress("reading heights", STEPS);
    Raster::read(path, hints, |share| bar.set_position((share * STEPS as f32) as u64))
        .map_err(Failure::new)
}

fn read_route(path: &Path) -> Outcome<Route> {
    let route = Route::read(path).map_err(Failure::new)?;
    let gap = route.widest_gap();
    if gap > NOTABLE_GAP {
        note(path, &format!("its segments are up to {gap:.0} m apart, and are joined straight"));
    }
    Ok(route)
}

fn note(path: &Path, notice: &str) {
    console::tell(format_args!("note: `{}`: {notice}", path.display()));
}

pub fn heights(text: &str) -> Result<(f32, f32), &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|number: &f32| number.is_finite());
    let pair = text.split_once(',').and_then(|(low, high)| number(low).zip(number(high)));
    pair.filter(|(low, high)| low < high).ok_or("expected the lower height first, as in 454,4810")
}

pub fn spacing(text: &str) -> Result<f64, &'static str> {
    let metres = text.trim().parse().ok();
    metres
        .filter(|metres: &f64| metres.is_finite() && *metres > 0.0)
        .ok_or("expected metres above 0")
}
