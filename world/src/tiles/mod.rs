//! The tile mode's terrain, residency and edits.

pub mod bookmarks;
pub mod camera;
pub mod chart;
pub mod chunk;
pub mod content;
mod contract;
pub mod edit;
pub mod fallow;
mod ground;
pub mod history;
pub mod player;
mod room;
pub mod stamp;
pub mod streaming;
pub mod survey;
pub mod terrain;
pub mod tile;
pub mod world;
