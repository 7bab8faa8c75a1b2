//! A chunk's branches as a save holds them.

use bytemuck::pod_collect_to_vec;
use tilewood_world::ChunkData;

use crate::flora::Flora;
use crate::records::{Branch, KIND_SHIFT, MAX_CHUNK_BRANCHES, SavedBranch};

/// The branches that one saved chunk can have.
pub(crate) const MAX_BRANCHES: usize = ChunkData::MAX_PLANT_BYTES / size_of::<SavedBranch>();

impl Flora {
    /// The species' id of each branch in a chunk's [`plants`](ChunkData::plants).
    pub fn species_in(plants: &[u8]) -> impl Iterator<Item = u8> + use<> {
        decode(plants).into_iter().map(|record| record.branch.species())
    }

    /// Whether a chunk's [`plants`](ChunkData::plants) are its `earlier` ones, and perhaps new ones.
    pub fn has_kept(plants: &[u8], earlier: &[u8]) -> bool {
        decode(plants).starts_with(&decode(earlier))
    }

    /// Plants for a [`ChunkData::test_pattern`]. With the seed 0, they are as many as a chunk holds.
    pub fn test_pattern(seed: u32) -> Vec<u8> {
        encode(&test_pattern(seed, if seed == 0 { MAX_CHUNK_BRANCHES } else { 7 * seed } as usize))
    }
}

/// The first plants of `records` that have at most `limit` branches together.
pub(crate) fn whole_plants(records: &[SavedBranch], limit: usize) -> &[SavedBranch] {
    match records.get(..=limit) {
        Some(head) => &head[..head.iter().rposition(|record| record.branch.is_root()).unwrap_or(0)],
        None => records,
    }
}

/// Plants of a root, one rod that shows, and unseen rods, which can be noise in every field.
pub(crate) fn test_pattern(seed: u32, count: usize) -> Vec<SavedBranch> {
    const PLANT_LENGTH: usize = 16;
    const ROD: u32 = 1 << KIND_SHIFT | 1;
    const UNSEEN_ROD: u32 = 2 << KIND_SHIFT | 1;
    const FULLY_GROWN: (u32, u32) = (0xFF0, 0xFFFF);
    const WORDS: usize = size_of::<SavedBranch>() / size_of::<u32>();
    let record = |index: usize| {
        let noise = |word: usize| {
            let bits = (seed << 20 ^ (index * WORDS + word) as u32).wrapping_mul(0x9E37_79B9);
            bits ^ bits >> 15
        };
        let mut record: SavedBranch = bytemuck::cast(std::array::from_fn::<_, WORDS, _>(noise));
        // Sixteen tiles to the right of the chunk's origin, and `height` times as far up.
        let point = |height: u32| 0x400 | height << 26;
        record.branch = match index % PLANT_LENGTH {
            0 => Branch { link: 0, rest: point(1), shape: PLANT_LENGTH.min(count - index) as u32 },
            1 => Branch { link: ROD, rest: point(2), shape: 0x1010 },
            _ => Branch { link: record.branch.link << 16 | UNSEEN_ROD, ..record.branch },
        };
        if index % PLANT_LENGTH < 2 {
            record.pose.tip = record.branch.rest;
            (record.life.vitals, record.life.age) = FULLY_GROWN;
        }
        record
    };
    (0..count).map(record).collect()
}

/// Lays each byte of the records out in a plane of its own, where LZ4 finds runs.
pub(crate) fn encode(records: &[SavedBranch]) -> Vec<u8> {
    transpose(bytemuck::cast_slice(records), size_of::<SavedBranch>())
}

pub(crate) fn decode(bytes: &[u8]) -> Vec<SavedBranch> {
    let count = bytes.len() / size_of::<SavedBranch>();
    pod_collect_to_vec(&transpose(&bytes[..count * size_of::<SavedBranch>()], count))
}

fn transpose(bytes: &[u8], row_length: usize) -> Vec<u8> {
    (0..row_length)
        .flat_map(|column| bytes.iter().skip(column).step_by(row_length).copied())
        .collect()
}
