//! Landscapes: their terrain, the files that it may come from, and the railway through it.
//!
//! Lengths are metres: x east, y up and z south. `docs/landscape.md` describes the mode.

mod clipmap;
mod course;
mod dice;
mod elevation;
mod geography;
mod map;
mod outlook;
mod plot;
mod probes;
mod ride;
mod route;
mod sight;
mod source;
mod space;
mod terrain;
mod track;
mod viewport;
mod world;

pub use self::course::Course;
pub use self::dice::Dice;
pub use self::elevation::{Elevation, Hints, Raster, write_heights};
pub(crate) use self::elevation::{Mosaic, Patch, PatchKey};
pub use self::map::Map;
pub use self::outlook::Ambience;
pub use self::plot::Plot;
pub use self::probes::Sounding;
pub use self::ride::{Ride, Seat};
pub use self::route::Route;
pub use self::sight::Sight;
pub use self::source::SourceError;
pub use self::space::{EXTENT, Square, to_metres};
pub use self::terrain::Terrain;
pub use self::track::{Station, Survey, Track, TrackRules};
pub use self::viewport::Viewport;
pub use self::world::World;
