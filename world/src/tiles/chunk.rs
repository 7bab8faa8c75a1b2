//! A chunk of tiles away from the GPU, and how the archive keeps it.

use glam::ivec2;

use super::tile::Tile;
use crate::coords::{CHUNK, ChunkPos};
use crate::save::{Archive, ChunkKey, MAX_BYTES, Place, SaveError, SaveFile};

const TILE_BYTES: usize = ChunkData::TILES * size_of::<Tile>();

/// A chunk that is not in the world texture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChunkData {
    /// Row by row from the bottom, without the tiles that plants draw.
    pub tiles: Vec<Tile>,
    /// The branches that are rooted in it, in the vegetation's own encoding.
    pub plants: Vec<u8>,
}

impl ChunkData {
    pub(crate) const TILES: usize = (CHUNK * CHUNK) as usize;
    /// The longest [`plants`](Self::plants) that a save holds.
    pub const MAX_PLANT_BYTES: usize = MAX_BYTES - TILE_BYTES;

    /// Noise in every bit that a save keeps, for proving that a graph carries chunks unchanged.
    pub fn test_pattern(seed: u32, plants: Vec<u8>) -> Self {
        /// The bit of a wall that a plant draws. Such walls are not stored, nor the variant of air.
        const OF_PLANT: u32 = 1 << 24;
        let tile = |index: u32| {
            let noise = (index ^ seed << 16).wrapping_mul(0x9E37_79B9).to_le_bytes();
            let tile = Tile(crc32fast::hash(&noise) & !OF_PLANT);
            // Open walls let the plants show, which must then be left out again.
            if tile.wall().0 == 0 || index.is_multiple_of(3) { Tile(tile.0 & 0xFFFF) } else { tile }
        };
        Self { tiles: (0..Self::TILES as u32).map(tile).collect(), plants }
    }

    /// How many of its tiles are not as in `loaded`, which is the same chunk on the GPU. Shades are
    /// not compared, which a save holds in a form of its own; nor open walls, where plants may show.
    pub fn mismatches(&self, loaded: impl Iterator<Item = Tile>) -> usize {
        let differs = |&(stored, loaded): &(&Tile, Tile)| {
            let compared = if stored.wall().0 == 0 { 0x0FFF } else { 0x0FFF_0FFF };
            (stored.0 ^ loaded.0) & compared != 0
        };
        self.tiles.iter().zip(loaded).filter(differs).count()
    }
}

impl From<ChunkPos> for Place {
    fn from(chunk: ChunkPos) -> Self {
        Self([chunk.0.x, chunk.0.y, 0])
    }
}

impl From<Place> for ChunkPos {
    fn from(Place([x, y, _]): Place) -> Self {
        Self(ivec2(x, y))
    }
}

impl ChunkKey for ChunkPos {
    type Data = ChunkData;

    /// Each of a tile's bytes gets a plane of its own, where LZ4 finds long runs.
    fn pack(data: &ChunkData) -> Vec<u8> {
        let plane = |plane| data.tiles.iter().map(move |tile| tile.0.to_le_bytes()[plane]);
        (0..size_of::<Tile>()).flat_map(plane).chain(data.plants.iter().copied()).collect()
    }

    fn unpack(mut bytes: Vec<u8>) -> Result<ChunkData, &'static str> {
        if bytes.len() < TILE_BYTES {
            return Err("its length is impossible");
        }
        let plants = bytes.split_off(TILE_BYTES);
        let tile = |index| {
            let planes = std::array::from_fn(|plane| bytes[plane * ChunkData::TILES + index]);
            Tile(u32::from_le_bytes(planes))
        };
        Ok(ChunkData { tiles: (0..ChunkData::TILES).map(tile).collect(), plants })
    }
}

impl SaveFile {
    /// Each chunk of tiles that it holds, with the bytes that it takes.
    pub fn chunks(&self) -> Result<Vec<(ChunkPos, u32)>, SaveError> {
        Ok(self.places()?.into_iter().map(|(place, bytes)| (place.into(), bytes)).collect())
    }

    /// Reads and verifies a chunk of tiles.
    pub fn read(&self, chunk: ChunkPos) -> Result<Option<ChunkData>, SaveError> {
        self.load(chunk)
    }
}

/// These wait for the archive's thread, so they are not for streaming.
impl Archive {
    /// Every chunk of tiles that it has, saved or not.
    pub fn chunks(&self) -> Result<Vec<ChunkPos>, SaveError> {
        Ok(self.places()?.into_iter().map(ChunkPos::from).collect())
    }

    /// The latest copy of a chunk of tiles.
    pub fn read(&self, chunk: ChunkPos) -> Result<Option<ChunkData>, SaveError> {
        self.load(chunk)
    }

    /// Keeps a chunk of tiles that is not loaded.
    pub fn write(&self, chunk: ChunkPos, data: ChunkData) {
        self.store(chunk, data);
    }
}
