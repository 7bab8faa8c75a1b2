//! Tilewood's plants: species, their L-systems, and the host's side of branch memory.
//!
//! Plants are derived, placed, swayed and drawn on the GPU. This crate compiles species to the
//! tables that those nodes read, and carries branches to and from the archive with their chunks.

mod blame;
mod flora;
mod grammar;
mod herbarium;
mod records;
mod saved;
mod solid;
mod species;
mod woodland;

pub use flora::{Flora, Planting};
pub use herbarium::Herbarium;
pub use records::{Growth, Plant};
pub use solid::{Shaping, SolidForm, SpecimenSheet};
pub use species::{Layer, Species};
pub use woodland::{Census, PlacedPlant, Sapling, Woodland};

/// The built-in content, which lives in `vegetation/data/`.
pub static DATA: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/data");
