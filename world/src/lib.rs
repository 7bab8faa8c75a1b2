//! Tilewood's worlds: materials, terrain, streaming, edits, the player and saves.
//!
//! Nothing here touches the GPU. A [`World`] fills the frame graph's inputs before each run, and
//! takes its readbacks afterwards.

mod content;
mod coords;
mod eye;
mod jobs;
pub mod landscape;
mod lens;
mod place_name;
mod save;
mod tiles;
mod vox;
pub mod voxels;
mod weather;

pub use content::color::Rgb;
pub use content::materials::{Celsius, Material, MaterialId, Materials, Motion};
pub use content::names::Names;
pub use content::{check_field, locate_field, named_parts};
pub use coords::{CHUNK, ChunkPos, ChunkRect, EDGE, TilePos, TileRect, WorldSize};
pub use eye::Eye;
pub use jobs::Jobs;
pub use save::{
    Archive, ArchiveEvent, Backup, Metadata, Occasion, Repair, Restoration, SaveError, SaveFile,
    WorldMode,
};
pub use tiles::bookmarks::Bookmarks;
pub use tiles::camera::Camera;
pub use tiles::chart::{Chart, Inks, Scale, Sheet, SheetId, Spot};
pub use tiles::chunk::ChunkData;
pub use tiles::content::Content;
pub use tiles::edit::{Edit, Patch};
pub use tiles::fallow::Fallow;
pub use tiles::history::{History, StrokeId};
pub use tiles::player::{Controls, Player};
pub use tiles::stamp::Stamp;
pub use tiles::streaming::{Interest, MAX_ARRIVALS, MAX_DEPARTURES, Transfers};
pub use tiles::survey::Column;
pub use tiles::tile::{BlockState, Tile};
pub use tiles::world::{Step, World};
pub use vox::{ModelVoxel, VoxError, VoxModel};
pub use weather::{Climate, Weather};

/// The built-in content, which lives in `world/data/`.
pub static DATA: include_dir::Dir<'_> = include_dir::include_dir!("$CARGO_MANIFEST_DIR/data");

/// The fixed rate of the simulation.
pub const TICKS_PER_SECOND: u32 = 100;
