//! One chunk as bytes.

use crate::coords::{CHUNK, ChunkPos};
use crate::tile::Tile;

const TILE_BYTES: usize = ChunkData::TILES * size_of::<Tile>();
/// No chunk unpacks to more, whatever its stored length claims.
const MAX_BYTES: usize = 1 << 20;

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

    pub(super) fn encode(&self, chunk: ChunkPos) -> Vec<u8> {
        // Each of a tile's bytes gets a plane of its own, where LZ4 finds long runs.
        let planes = (0..size_of::<Tile>())
            .flat_map(|plane| self.tiles.iter().map(move |tile| tile.0.to_le_bytes()[plane]));
        let plain: Vec<u8> = planes.chain(self.plants.iter().copied()).collect();
        let packed = lz4_flex::block::compress_prepend_size(&plain);
        [&checksum(chunk, &packed).to_le_bytes(), &packed[..]].concat()
    }

    pub(super) fn decode(chunk: ChunkPos, bytes: &[u8]) -> Result<Self, &'static str> {
        let (stored_checksum, packed) = bytes.split_first_chunk().ok_or("it is cut short")?;
        if u32::from_le_bytes(*stored_checksum) != checksum(chunk, packed) {
            return Err("its checksum is wrong");
        }
        let (length, body) = packed.split_first_chunk().ok_or("it is cut short")?;
        let length = u32::from_le_bytes(*length) as usize;
        if !(TILE_BYTES..=MAX_BYTES).contains(&length) {
            return Err("its length is impossible");
        }
        let plain =
            lz4_flex::block::decompress(body, length).ok().filter(|plain| plain.len() == length);
        let mut plain = plain.ok_or("it does not unpack")?;
        let plants = plain.split_off(TILE_BYTES);
        let tile = |index| {
            Tile(u32::from_le_bytes(std::array::from_fn(|plane| {
                plain[plane * Self::TILES + index]
            })))
        };
        Ok(Self { tiles: (0..Self::TILES).map(tile).collect(), plants })
    }
}

/// Covers the position too, so that a chunk in the wrong row is caught.
fn checksum(chunk: ChunkPos, packed: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(&chunk.0.x.to_le_bytes());
    hasher.update(&chunk.0.y.to_le_bytes());
    hasher.update(packed);
    hasher.finalize()
}

#[cfg(test)]
pub(super) mod tests {
    use proptest::prelude::*;

    use super::*;

    /// A chunk that hardly compresses.
    pub fn noise(seed: u32) -> ChunkData {
        let tile = |index: u32| {
            Tile(crc32fast::hash(&(index ^ seed << 16).wrapping_mul(0x9E37_79B9).to_le_bytes()))
        };
        ChunkData {
            tiles: (0..ChunkData::TILES as u32).map(tile).collect(),
            plants: seed.to_le_bytes().into(),
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 32, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_chunk_comes_back_whole_and_any_flipped_bit_is_caught(seed: u32, place: prop::sample::Index, bit in 0..8) {
            let (chunk, data) = (ChunkPos(glam::ivec2(-3, 5)), noise(seed));
            let mut bytes = data.encode(chunk);
            prop_assert_eq!(ChunkData::decode(chunk, &bytes), Ok(data));
            prop_assert!(ChunkData::decode(ChunkPos::default(), &bytes).is_err());
            *place.get_mut(&mut bytes[..]) ^= 1_u8 << bit;
            prop_assert!(ChunkData::decode(chunk, &bytes).is_err());
        }
    }

    #[test]
    fn a_forged_length_with_a_true_checksum_is_refused() {
        let chunk = ChunkPos::default();
        let packed = [&u32::MAX.to_le_bytes(), &noise(1).encode(chunk)[8..]].concat();
        let forged = [&checksum(chunk, &packed).to_le_bytes(), &packed[..]].concat();
        assert_eq!(ChunkData::decode(chunk, &forged), Err("its length is impossible"));
    }
}
