//! Scenes of tiles, as they are written in RON.

use std::path::PathBuf;

use glam::UVec2;
use serde::Deserialize;
use tilewood_framegraph::{Diagnostic, Diagnostics, Fragment, Location, SourceFile};
use tilewood_world::{Camera, Celsius, EDGE, TilePos, TileRect, WorldMode};

use crate::scene::header::{Size, Terrain, screen};
use crate::scene::numbers::{Frames, Hour, Pace, Rain, Season, Speed, Wind, bounded};

#[derive(Deserialize)]
#[serde(rename = "Scene", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct File<'a> {
    #[serde(default, rename = "mode")]
    _mode: WorldMode,
    seed: Option<u64>,
    #[serde(default)]
    terrain: Terrain,
    size: Option<Size>,
    zoom: Option<Zoom>,
    steps: Vec<Fragment<'a>>,
}

bounded! {
    Coordinate(i32, "i32", "a position", -EDGE..=EDGE);
    Length(u32, "u32", "a rect's side", 1..=EDGE as u32 / 2);
    Zoom(u32, "u32", "the zoom", 1..=Camera::MAX_ZOOM);
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Rect(Coordinate, Coordinate, Length, Length);

impl From<Rect> for TileRect {
    fn from(Rect(x, y, width, height): Rect) -> Self {
        Self::new(TilePos::new(x.0, y.0), UVec2::new(width.0, height.0))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Step {
    Camera(Coordinate, Coordinate),
    Surface(Coordinate),
    Fill { rect: Rect, block: Option<String>, wall: Option<String>, temperature: Option<Celsius> },
    Toggle { rect: Rect },
    Copy { rect: Rect, file: PathBuf },
    Paste { file: PathBuf, at: (Coordinate, Coordinate) },
    Thermal(bool),
    Plant { species: String, at: (Coordinate, Coordinate) },
    Sow { species: String, at: (Coordinate, Coordinate) },
    Season(Season),
    Growth(Pace),
    Lightning(bool),
    Wind(Wind),
    Time(Hour),
    Rain(Rain),
    Run(u32),
    Fly { speed: Speed, ticks: u32 },
    Count { rect: Rect },
    Screenshot(PathBuf),
    Clip { file: PathBuf, frames: Frames },
    Save,
}

pub struct Scene {
    pub seed: Option<u64>,
    pub is_empty: bool,
    pub camera: Camera,
    pub steps: Vec<(Location, Step)>,
}

impl Scene {
    pub fn parse(file: &SourceFile) -> Result<Self, Diagnostics> {
        let File { seed, terrain, size, zoom, steps, .. } = file.parse()?;
        let mut errors = Diagnostics::default();
        let parse_step = |fragment| {
            let location = file.locate_part(fragment);
            let step = file.parse_part(fragment).and_then(|step| match step {
                Step::Fill { block: None, wall: None, temperature: None, .. } => {
                    Err(Diagnostic::new("this `Fill` sets nothing")
                        .at(&location)
                        .help("give it a `block`, a `wall` or a `temperature`"))
                }
                Step::Fill { block: None, wall: Some(_), temperature: Some(_), .. } => {
                    Err(Diagnostic::new("a wall has no temperature")
                        .at(&location)
                        .help("give it a `block`, or set the temperature in a `Fill` of its own"))
                }
                step => Ok(step),
            });
            errors.keep(step).map(|step| (location, step))
        };
        let steps = steps.into_iter().filter_map(parse_step).collect();
        let camera = Camera::new(screen(size), zoom.map_or(Camera::DEFAULT_ZOOM, |zoom| zoom.0));
        errors.or(Self { seed, is_empty: terrain == Terrain::Empty, camera, steps })
    }
}
