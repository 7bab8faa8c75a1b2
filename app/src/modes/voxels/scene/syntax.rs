//! Scenes of voxels, as they are written in RON.

use std::path::PathBuf;

use glam::{IVec3, UVec3};
use serde::Deserialize;
use tilewood_framegraph::{Diagnostics, Fragment, Location, SourceFile};
use tilewood_world::voxels::{BlockBox, HEIGHT, Viewport};
use tilewood_world::{EDGE, WorldMode};

use crate::scene::header::{self, Size, Terrain, screen};
use crate::scene::numbers::{Frames, Hour, Rain, Speed, Wind, bounded};
use crate::scene::spatial::{Altitude, Pitch, Yaw};

#[derive(Deserialize)]
#[serde(rename = "Scene", deny_unknown_fields, bound(deserialize = "'de: 'a"))]
struct File<'a> {
    #[serde(default, rename = "mode")]
    _mode: WorldMode,
    seed: Option<u64>,
    #[serde(default)]
    terrain: Terrain,
    size: Option<Size>,
    view_distance: Option<Distance>,
    detail_distance: Option<DetailDistance>,
    steps: Vec<Fragment<'a>>,
}

bounded! {
    Distance(u32, "u32", "the view distance", 1..=Viewport::MAX_DISTANCE);
    DetailDistance(u32, "u32", "the detail distance", 1..=Viewport::MAX_DETAIL_DISTANCE);
    Coordinate(i32, "i32", "a block's x or z", -EDGE..=EDGE);
    Level(i32, "i32", "a block's y", 0..=HEIGHT - 1);
    Length(u32, "u32", "a side of a box", 1..=1024);
    Place(f64, "f64", "the eye's x or z", f64::from(-EDGE)..=f64::from(EDGE));
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub struct Corner(pub Coordinate, pub Level, pub Coordinate);

impl From<Corner> for IVec3 {
    fn from(Corner(x, y, z): Corner) -> Self {
        Self::new(x.0, y.0, z.0)
    }
}

type Sides = (Coordinate, Level, Coordinate, Length, Length, Length);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "Sides")]
pub struct Area(pub BlockBox);

impl TryFrom<Sides> for Area {
    type Error = String;

    fn try_from((x, y, z, width, height, depth): Sides) -> Result<Self, String> {
        let area = BlockBox::new(Corner(x, y, z).into(), UVec3::new(width.0, height.0, depth.0));
        let top = y.0 + height.0 as i32 - 1;
        area.map(Self)
            .ok_or(format!("this box reaches y = {top}; the world ends at {}", HEIGHT - 1))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Step {
    Eye { at: (Place, Altitude, Place), yaw: Option<Yaw>, pitch: Option<Pitch> },
    Above { at: (Place, Place), height: Option<Altitude>, yaw: Option<Yaw>, pitch: Option<Pitch> },
    Fill { r#box: Area, block: String },
    Import { file: PathBuf, at: Corner },
    Wind(Wind),
    Time(Hour),
    Rain(Rain),
    Run(u32),
    Fly { speed: Speed, ticks: u32 },
    Count { r#box: Area },
    Light(Coordinate, Level, Coordinate),
    Stats,
    Screenshot(PathBuf),
    Clip { file: PathBuf, frames: Frames },
    Save,
}

pub struct Scene {
    pub seed: Option<u64>,
    pub is_empty: bool,
    pub viewport: Viewport,
    pub steps: Vec<(Location, Step)>,
}

impl Scene {
    pub fn parse(file: &SourceFile) -> Result<Self, Diagnostics> {
        let File { seed, terrain, size, view_distance, detail_distance, steps, .. } =
            file.parse()?;
        let steps = header::steps(file, steps)?;
        let distance = view_distance.map_or(Viewport::DEFAULT_DISTANCE, |chunks| chunks.0);
        let detail = detail_distance.map_or(Viewport::DEFAULT_DETAIL_DISTANCE, |chunks| chunks.0);
        let viewport = Viewport::new(screen(size), distance).detailed_to(detail);
        Ok(Self { seed, is_empty: terrain == Terrain::Empty, viewport, steps })
    }
}
