//! A chunk of tiles away from the GPU, and how the archive keeps it.

use glam::ivec2;

use super::tile::Tile;
use crate::coords::{CHUNK, ChunkPos};
use crate::save::{Archive, ChunkKey, MAX_BYTES, Place, SaveError, SaveFile};

const TILE_BYTES: usize = ChunkData::TILES * size_of::<Tile>();
const FIELD_BYTES: usize = ChunkData::FIELD_WORDS * size_of::<u32>();
/// Ends a chunk whose plants are followed by its fields and its age.
const SEAL: &[u8; 8] = b"TwFields";
const TRAILER_BYTES: usize = FIELD_BYTES + size_of::<u64>() + SEAL.len();
const STATE_BYTES: usize = ChunkData::STATE_WORDS * size_of::<u32>();
/// Ends a chunk in which all that is followed by its states.
const STATES_SEAL: &[u8; 8] = b"TwStates";

/// A chunk that is not in the world texture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChunkData {
    /// Row by row from the bottom, without the tiles that plants draw.
    pub tiles: Vec<Tile>,
    /// The branches that are rooted in it, in the vegetation's own encoding.
    pub plants: Vec<u8>,
    /// What lives on it beside the tiles. A chunk of format 1 has none.
    pub(crate) fields: Option<Fields>,
    /// Its blocks' states and then their pressures, as `world/carry.wgsl` lays them out.
    /// Empty where all are zero, as in land that nothing has disturbed.
    pub(crate) states: Vec<u32>,
}

/// The power of a chunk's leaves and the water in its soil, as `world/fields.wgsl` lays them out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fields {
    /// All zero if the graph has none.
    pub words: Vec<u32>,
    /// The world's [`age`](crate::Metadata::age) when the chunk was stored.
    pub age: u64,
}

impl ChunkData {
    pub(crate) const TILES: usize = (CHUNK * CHUNK) as usize;
    /// A byte for each tile, and a word for each 8 by 8.
    pub(crate) const FIELD_WORDS: usize = Self::TILES / 4 + Self::TILES / 64;
    pub(crate) const STATE_WORDS: usize = 2 * Self::TILES;
    /// The longest [`plants`](Self::plants) that a save holds.
    pub const MAX_PLANT_BYTES: usize =
        MAX_BYTES - TILE_BYTES - TRAILER_BYTES - STATE_BYTES - STATES_SEAL.len();

    /// How many ticks of plant life it has missed, in a world that is now of this `age`.
    pub fn absence(&self, age: u64) -> u32 {
        let missed = self.fields.as_ref().map_or(0, |fields| age.saturating_sub(fields.age));
        missed.min(i32::MAX as u64) as u32
    }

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
        let words = (0..Self::FIELD_WORDS as u32).map(|index| tile(!index).0).collect();
        let fields = Some(Fields { words, age: 0 });
        // The lowest bits of a pressure are not its own, but say how long its block stays awake.
        let kept = |index| if index < Self::TILES as u32 { !0 } else { !0xFFF };
        let state = |index: u32| tile(index | 1 << 15).0 & kept(index);
        let states = (0..Self::STATE_WORDS as u32).map(state).collect();
        Self { tiles: (0..Self::TILES as u32).map(tile).collect(), plants, fields, states }
    }

    /// Whether its fields are those that were `sent`, or blank, as a graph without any leaves them.
    pub fn has_fields_of(&self, sent: &Self) -> bool {
        self.fields == sent.fields || self.field_words().all(|word| word == 0)
    }

    /// The same for its heat, velocities and pressures.
    pub fn has_states_of(&self, sent: &Self) -> bool {
        self.states == sent.states || self.states.is_empty()
    }

    /// As many words as its states have.
    pub(crate) fn state_words(&self) -> impl Iterator<Item = u32> {
        self.states.iter().copied().chain(std::iter::repeat(0)).take(Self::STATE_WORDS)
    }

    /// As many words as its fields have.
    pub(crate) fn field_words(&self) -> impl Iterator<Item = u32> {
        let words = self.fields.iter().flat_map(|fields| fields.words.iter().copied());
        words.chain(std::iter::repeat(0)).take(Self::FIELD_WORDS)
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

    fn pack(data: &ChunkData) -> Vec<u8> {
        let mut bytes: Vec<u8> = planes(bytemuck::cast_slice(&data.tiles)).collect();
        bytes.extend(&data.plants);
        if let Some(fields) = &data.fields {
            bytes.extend(data.field_words().flat_map(u32::to_le_bytes));
            bytes.extend(fields.age.to_le_bytes().iter().chain(SEAL));
        }
        if !data.states.is_empty() {
            bytes.extend(planes(&data.states).chain(*STATES_SEAL));
        }
        bytes
    }

    fn unpack(mut bytes: Vec<u8>) -> Result<ChunkData, &'static str> {
        if bytes.len() < TILE_BYTES {
            return Err("its length is impossible");
        }
        let mut plants = bytes.split_off(TILE_BYTES);
        let states = split_off_states(&mut plants).unwrap_or_default();
        let fields = Fields::split_off(&mut plants);
        Ok(ChunkData { tiles: words_of(&bytes).map(Tile).collect(), plants, fields, states })
    }
}

/// Each of a word's bytes gets a plane of its own, where LZ4 finds long runs.
fn planes(words: &[u32]) -> impl Iterator<Item = u8> {
    (0..size_of::<u32>()).flat_map(|plane| words.iter().map(move |word| word.to_le_bytes()[plane]))
}

fn words_of(planes: &[u8]) -> impl Iterator<Item = u32> {
    let count = planes.len() / size_of::<u32>();
    (0..count)
        .map(move |index| u32::from_le_bytes(std::array::from_fn(|at| planes[at * count + index])))
}

/// Takes the states off the end of `bytes`, if they are there.
fn split_off_states(bytes: &mut Vec<u8>) -> Option<Vec<u32>> {
    let start = bytes.strip_suffix(STATES_SEAL)?.len().checked_sub(STATE_BYTES)?;
    let states = words_of(&bytes[start..][..STATE_BYTES]).collect();
    bytes.truncate(start);
    Some(states)
}

impl Fields {
    /// Takes them off the end of `bytes`, if they are there.
    fn split_off(bytes: &mut Vec<u8>) -> Option<Self> {
        let start = bytes.len().checked_sub(TRAILER_BYTES)?;
        let (words, age) = bytes[start..].strip_suffix(SEAL)?.split_last_chunk()?;
        let words = words.as_chunks().0.iter().copied().map(u32::from_le_bytes).collect();
        let fields = Self { words, age: u64::from_le_bytes(*age) };
        bytes.truncate(start);
        Some(fields)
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
