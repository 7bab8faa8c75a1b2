//! Scenes of landscapes, as they are written in RON.

use std::path::PathBuf;

use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, Location, SourceFile};
use tilewood_world::landscape::{EXTENT, Map, Viewport};
use tilewood_world::{WorldMode, locate_field};

use crate::scene::header::{self, Size, screen};
use crate::scene::numbers::{Frames, Hour, Rain, Speed, Wind, bounded};
use crate::scene::spatial::{Altitude, Pitch, Yaw};
use crate::sources::SourceArgs;

#[derive(Deserialize)]
#[serde(rename = "Scene", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct File<'a> {
    #[serde(default, rename = "mode")]
    _mode: WorldMode,
    seed: Option<u64>,
    size: Option<Size>,
    elevation: Option<PathBuf>,
    route: Option<PathBuf>,
    heights: Option<(f32, f32)>,
    spacing: Option<f64>,
    steps: Vec<Fragment<'a>>,
}

bounded! {
    Place(f64, "f64", "an x or z", -EXTENT..=EXTENT);
    Along(f64, "f64", "a distance along the track", -1e9..=1e9);
    Side(f64, "f64", "a side of an area", 0.0..=2048.0);
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Step {
    Eye { at: (Place, Altitude, Place), yaw: Option<Yaw>, pitch: Option<Pitch> },
    Above { at: (Place, Place), height: Option<Altitude>, yaw: Option<Yaw>, pitch: Option<Pitch> },
    Ride(Along),
    Chase(Along),
    Map(Option<Map>),
    Wind(Wind),
    Time(Hour),
    Rain(Rain),
    Run(u32),
    Fly { speed: Speed, ticks: u32 },
    Ground(Place, Place),
    Track(Along),
    Plants { area: (Place, Place, Side, Side) },
    Stats,
    Screenshot(PathBuf),
    Clip { file: PathBuf, frames: Frames },
    Save,
}

pub struct Scene {
    pub seed: Option<u64>,
    pub sources: SourceArgs,
    pub viewport: Viewport,
    pub steps: Vec<(Location, Step)>,
}

impl Scene {
    pub fn parse(file: &SourceFile) -> Result<Self, Diagnostics> {
        let File { seed, size, elevation, route, heights, spacing, steps, .. } = file.parse()?;
        for (hint, is_given) in [("heights", heights.is_some()), ("spacing", spacing.is_some())] {
            if is_given && elevation.is_none() {
                let error = Diagnostic::new(format!("`{hint}` needs an `elevation` file"));
                return Err(error.at(&locate_field(file, hint)).into());
            }
        }
        let sources = SourceArgs { elevation, route, heights, spacing };
        Ok(Self {
            seed,
            sources,
            viewport: Viewport::new(screen(size)),
            steps: header::steps(file, steps)?,
        })
    }
}
