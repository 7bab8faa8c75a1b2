//! One chunk as the file holds it: compressed, and sealed with a checksum.

use super::key::{ChunkKey, Place};

/// No chunk unpacks to more, whatever its stored length claims.
pub(crate) const MAX_BYTES: usize = (4 << 20) + (256 << 10);

/// Fails on anything that [`decode`] would refuse.
pub(super) fn encode<K: ChunkKey>(key: K, data: &K::Data) -> Result<Vec<u8>, &'static str> {
    let plain = K::pack(data);
    if plain.len() > MAX_BYTES {
        return Err("it is too large");
    }
    let packed = lz4_flex::block::compress_prepend_size(&plain);
    K::unpack(plain)?;
    Ok([&checksum(key.into(), &packed).to_le_bytes(), &packed[..]].concat())
}

pub(super) fn decode<K: ChunkKey>(key: K, bytes: &[u8]) -> Result<K::Data, &'static str> {
    let (length, body) = unseal(key.into(), bytes)?.split_first_chunk().ok_or("it is cut short")?;
    let length = u32::from_le_bytes(*length) as usize;
    if length > MAX_BYTES {
        return Err("its length is impossible");
    }
    let plain = lz4_flex::block::decompress(body, length).ok();
    K::unpack(plain.filter(|plain| plain.len() == length).ok_or("it does not unpack")?)
}

/// What follows the checksum, if that is right.
pub(super) fn unseal(place: Place, bytes: &[u8]) -> Result<&[u8], &'static str> {
    let (stored, packed) = bytes.split_first_chunk().ok_or("it is cut short")?;
    let is_right = u32::from_le_bytes(*stored) == checksum(place, packed);
    is_right.then_some(packed).ok_or("its checksum is wrong")
}

/// Covers the place too, so that a chunk in the wrong row is caught. A third axis of zero is left
/// out, so that the chunks of format 1 carry over byte for byte.
fn checksum(Place(axes): Place, packed: &[u8]) -> u32 {
    let mut hasher = crc32fast::Hasher::new();
    let used = if axes[2] == 0 { &axes[..2] } else { &axes };
    used.iter().for_each(|axis| hasher.update(&axis.to_le_bytes()));
    hasher.update(packed);
    hasher.finalize()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{ChunkData, ChunkPos};

    proptest! {
        #![proptest_config(ProptestConfig { cases: 32, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn a_chunk_comes_back_whole_and_any_flipped_bit_is_caught(seed: u32, place: prop::sample::Index, bit in 0..8) {
            let chunk = ChunkPos(glam::ivec2(-3, 5));
            let data = ChunkData::test_pattern(seed, seed.to_le_bytes().into());
            let mut bytes = encode(chunk, &data).unwrap();
            prop_assert_eq!(decode(chunk, &bytes), Ok(data));
            prop_assert!(decode(ChunkPos::default(), &bytes).is_err());
            *place.get_mut(&mut bytes[..]) ^= 1_u8 << bit;
            prop_assert!(decode(chunk, &bytes).is_err());
        }
    }

    #[test]
    fn a_forged_length_with_a_true_checksum_is_refused() {
        let chunk = ChunkPos::default();
        let honest = encode(chunk, &ChunkData::test_pattern(1, Vec::new())).unwrap();
        let packed = [&u32::MAX.to_le_bytes(), &honest[8..]].concat();
        let forged = [&checksum(chunk.into(), &packed).to_le_bytes(), &packed[..]].concat();
        assert_eq!(decode(chunk, &forged), Err("its length is impossible"));
    }

    #[test]
    fn the_writer_and_the_reader_have_the_same_limit() {
        let with_plants = |bytes| ChunkData::test_pattern(1, vec![7; bytes]);
        let (chunk, largest) = (ChunkPos::default(), with_plants(ChunkData::MAX_PLANT_BYTES));
        assert!(decode(chunk, &encode(chunk, &largest).unwrap()) == Ok(largest));
        assert!(encode(chunk, &with_plants(ChunkData::MAX_PLANT_BYTES + 1)).is_err());
    }
}
