//! Routes from GPX and GeoJSON files, and their place in a landscape.

mod geojson;
mod gpx;
mod joining;
mod placing;

use std::path::{Path, PathBuf};

use glam::{DVec2, dvec2};

use super::geography::earth;
use super::source::{Fault, Input, SourceError, fault, quote};
use super::{Course, Elevation};

const MEBIBYTES: u64 = 64;

/// One unbroken line of a file.
#[derive(Clone, Debug)]
struct Segment {
    /// Degrees east and north.
    places: Vec<DVec2>,
    /// Whether it is a GPX route, which a recorded track in the same file supersedes.
    is_plan: bool,
}

/// The lines in a GPX or GeoJSON file.
#[derive(Clone, Debug)]
pub struct Route {
    path: PathBuf,
    format: &'static str,
    segments: Vec<Segment>,
}

impl Route {
    /// The most points in a route's [`Course`]. One with more is thinned.
    pub const MAX_POINTS: usize = 20_000;
    /// The most metres in a route's [`Course`].
    pub const MAX_LENGTH: f64 = 1_000_000.0;

    /// Whether a file looks like a route, by its name or its first bytes.
    pub fn recognizes(path: &Path) -> bool {
        Input::open(path, &|_| ()).is_ok_and(|input| {
            let opening = input.opening();
            matches!(input.extension(), "gpx" | "geojson" | "json")
                || (opening.starts_with('<') && opening.contains("<gpx"))
                || (opening.starts_with('{') && opening.contains("\"type\""))
        })
    }

    /// Reads a file of either format, whatever its name.
    pub fn read(path: &Path) -> Result<Self, SourceError> {
        let read = || {
            let mut input = Input::open(path, &|_| ())?;
            let (format, segments) = match input.opening().chars().next() {
                Some('<') => ("GPX", gpx::read(input.text(MEBIBYTES)?)?),
                Some('{' | '[') => ("GeoJSON", geojson::read(&input.text(MEBIBYTES)?)?),
                _ => {
                    let start = quote(&input.start()[..input.start().len().min(12)]);
                    return Err(fault!("it is neither GPX nor GeoJSON: it begins with {start}"));
                }
            };
            if segments.iter().all(|segment| segment.places.is_empty()) {
                return Err(fault!("it has no track, route or line; single points are not joined"));
            }
            Ok(Self { path: path.into(), format, segments })
        };
        read().map_err(|fault| fault.in_route(path))
    }

    /// The name of its format.
    pub fn format(&self) -> &'static str {
        self.format
    }

    /// Its points, with any repeats, and without waypoints.
    pub fn point_count(&self) -> usize {
        self.segments.iter().map(|segment| segment.places.len()).sum()
    }

    /// Its unbroken lines, with any empty ones.
    pub fn segment_count(&self) -> usize {
        self.segments.len()
    }

    /// The metres along its segments, on a sphere, without the gaps between them.
    pub fn length(&self) -> f64 {
        self.segments.iter().map(|segment| length(&segment.places)).sum()
    }

    /// Whether it ends where it began.
    pub fn is_closed(&self) -> bool {
        joining::join(&self.segments).is_closed
    }

    /// The metres of the widest gap between two segments, which its course crosses straight.
    pub fn widest_gap(&self) -> f64 {
        joining::join(&self.segments).widest_gap
    }

    /// Joins its segments into one line on an elevation file or, without one, round the origin.
    pub fn place(&self, elevation: Option<&Elevation>) -> Result<Course, SourceError> {
        placing::place(&joining::join(&self.segments), elevation)
            .map_err(|fault| fault.in_route(&self.path))
    }
}

fn length(places: &[DVec2]) -> f64 {
    places.windows(2).fold(0.0, |sum, pair| sum + earth::distance(pair[0], pair[1]))
}

fn checked_place(longitude: f64, latitude: f64) -> Result<DVec2, Fault> {
    let is_on_earth = longitude.abs() <= 360.0 && latitude.abs() <= 90.0;
    is_on_earth.then_some(dvec2(longitude, latitude)).ok_or_else(|| {
        fault!("longitude {longitude:?} and latitude {latitude:?} are no place in degrees")
    })
}
