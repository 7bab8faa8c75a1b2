//! Worlds of blocks: their content, which chunks are loaded, and what each run does to them.
//!
//! `docs/voxels.md` describes the mode, and how the GPU holds a world.

mod blocks;
mod chunk;
mod contract;
mod cuboid;
mod flow;
mod inspection;
mod outbox;
mod outlook;
mod paint;
pub mod play;
mod records;
mod residency;
mod ring;
mod space;
mod terrain;
mod viewport;
mod work;
mod world;

pub use self::blocks::{Block, BlockId, Blocks, Look};
pub use self::chunk::ChunkBlocks;
pub use self::cuboid::Cuboid;
pub use self::inspection::{Cell, Quad, Sample, Statistics};
pub use self::outlook::{Ambience, Marker};
pub use self::space::{BlockBox, Chunk, HEIGHT, WIDTH};
pub use self::terrain::Terrain;
pub use self::viewport::Viewport;
pub use self::work::Work;
pub use self::world::World;
pub use crate::eye::Eye;
