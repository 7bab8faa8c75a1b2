//! Tilewood's tiles: materials, terrain, chunk streaming, edits, the player and saves.
//!
//! Nothing here touches the GPU. A [`World`] fills the frame graph's inputs before each run, and
//! takes its readbacks afterwards.

mod camera;
mod color;
mod content;
mod coords;
mod edit;
mod materials;
mod names;
mod player;
mod save;
mod streaming;
mod survey;
mod terrain;
mod tile;
mod world;

pub use camera::Camera;
pub use color::Rgb;
pub use content::{Content, named_parts};
pub use coords::{CHUNK, ChunkPos, ChunkRect, EDGE, TilePos, TileRect, WorldSize};
pub use edit::{Edit, Patch};
pub use materials::{Material, Materials, Motion};
pub use names::Names;
pub use player::{Controls, Player};
pub use save::{Archive, ArchiveEvent, ChunkData, Metadata, SaveError, SaveFile};
pub use streaming::{Interest, MAX_ARRIVALS, MAX_DEPARTURES, Transfers};
pub use survey::Column;
pub use tile::{MaterialId, Tile};
pub use world::{Climate, Step, World};

/// The built-in content, which lives in `world/data/`.
pub static DATA: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/data");

/// The fixed rate of the simulation.
pub const TICKS_PER_SECOND: u32 = 100;
