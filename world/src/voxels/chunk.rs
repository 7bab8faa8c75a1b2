//! A chunk's blocks away from the GPU, and how the archive keeps them.

use glam::ivec2;

use super::blocks::BlockId;
use super::space::{Chunk, HEIGHT, Sections, WIDTH};
use crate::save::{Archive, ChunkKey, Place, SaveError, SaveFile};

pub(super) const CELLS: usize = (WIDTH * WIDTH * HEIGHT) as usize;
/// On the way to and from the GPU, a word holds two blocks.
pub(super) const WORDS: usize = CELLS / 2;

/// The blocks of one chunk.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ChunkBlocks {
    /// x runs fastest, then z, then y.
    pub(super) ids: Vec<u16>,
    /// Where something may still flow or fall.
    pub(super) awake: Sections,
}

impl ChunkBlocks {
    /// Noise in every bit of every id, for proving that a graph carries chunks unchanged.
    pub fn test_pattern(seed: u32) -> Self {
        let noise = |index: u32| {
            let mixed = (index ^ seed << 16).wrapping_mul(0x9E37_79B9);
            ((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B) >> 16) as u16 % BlockId::LIMIT
        };
        Self { ids: (0..CELLS as u32).map(noise).collect(), awake: Sections::NONE }
    }

    /// Its blocks: x runs fastest, then z, then y.
    pub fn iter(&self) -> impl Iterator<Item = BlockId> {
        self.ids.iter().copied().map(BlockId)
    }
}

impl From<Chunk> for Place {
    fn from(chunk: Chunk) -> Self {
        Self([chunk.0.x, chunk.0.y, 0])
    }
}

impl From<Place> for Chunk {
    fn from(Place([x, z, _]): Place) -> Self {
        Self(ivec2(x, z))
    }
}

/// Every id's low byte, every id's high byte, and the awake sections. The high bytes are nearly all
/// zeros, so apart they pack to nothing.
impl ChunkKey for Chunk {
    type Data = ChunkBlocks;

    fn pack(data: &ChunkBlocks) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(2 * CELLS + 2);
        bytes.extend(data.ids.iter().map(|&id| id as u8));
        bytes.extend(data.ids.iter().map(|&id| (id >> 8) as u8));
        bytes.extend(data.awake.0.to_le_bytes());
        bytes
    }

    fn unpack(bytes: Vec<u8>) -> Result<ChunkBlocks, &'static str> {
        let parts = bytes.split_last_chunk().filter(|(planes, _)| planes.len() == 2 * CELLS);
        let (planes, awake) = parts.ok_or("its length is impossible")?;
        let (low, high) = planes.split_at(CELLS);
        if high.iter().any(|&byte| u16::from(byte) << 8 >= BlockId::LIMIT) {
            return Err("it holds an impossible block");
        }
        let ids = low.iter().zip(high).map(|(&low, &high)| u16::from_le_bytes([low, high]));
        Ok(ChunkBlocks { ids: ids.collect(), awake: Sections(u16::from_le_bytes(*awake)) })
    }
}

impl SaveFile {
    /// Reads and verifies a chunk of blocks.
    pub fn read_blocks(&self, chunk: Chunk) -> Result<Option<ChunkBlocks>, SaveError> {
        self.load(chunk)
    }
}

/// These wait for the archive's thread, so they are not for streaming.
impl Archive {
    /// Every chunk of blocks that it has, saved or not.
    pub fn block_chunks(&self) -> Result<Vec<Chunk>, SaveError> {
        Ok(self.places()?.into_iter().map(Chunk::from).collect())
    }

    /// The latest copy of a chunk of blocks.
    pub fn read_blocks(&self, chunk: Chunk) -> Result<Option<ChunkBlocks>, SaveError> {
        self.load(chunk)
    }

    /// Keeps a chunk of blocks that is not loaded.
    pub fn write_blocks(&self, chunk: Chunk, blocks: ChunkBlocks) {
        self.store(chunk, blocks);
    }
}
