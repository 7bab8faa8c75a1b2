//! Keeps account of each chunk's branches between the archive and the GPU.

use std::collections::{HashMap, VecDeque};

use tilewood_framegraph::{Count, Inputs, Interface};
use tilewood_world::{ChunkPos, MAX_DEPARTURES, Transfers};

use crate::records::{MAX_CHUNK_BRANCHES, Placements, SavedBranch};
use crate::saved;

/// `outgoing_branches` starts with each chunk's count, padded to whole records.
const HEADER_RECORDS: usize =
    (MAX_DEPARTURES * size_of::<u32>()).div_ceil(size_of::<SavedBranch>());
const OUTGOING_BYTES: Count = Count::new("outgoing_branch_bytes");

/// A chunk that needs a range of the pool, with the branches that it was saved with.
#[derive(Debug)]
pub(super) struct Arrival {
    pub chunk: ChunkPos,
    pub branches: Vec<SavedBranch>,
}

impl Arrival {
    /// As many of its plants as a chunk can hold on the GPU.
    pub fn sent(&self) -> &[SavedBranch] {
        saved::whole_plants(&self.branches, MAX_CHUNK_BRANCHES as usize)
    }
}

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// How many branches each loaded chunk has, as last reported.
    counts: HashMap<ChunkPos, u32>,
    /// The jobs of each run whose report is due.
    unreported: VecDeque<Vec<Arrival>>,
    /// For each run whose branches are due: its chunks, and whether they have left.
    departing: VecDeque<(Vec<ChunkPos>, bool)>,
    /// Saved branches for which there was no room. They wait here, and are saved again with their chunk.
    parked: HashMap<ChunkPos, Vec<SavedBranch>>,
}

pub(super) fn declare(interface: &mut Interface) {
    let header_words = HEADER_RECORDS * size_of::<SavedBranch>() / size_of::<u32>();
    interface
        .declare(&[&OUTGOING_BYTES])
        .module("vegetation")
        .integer("HEADER_RECORDS", HEADER_RECORDS as u32)
        .integer("HEADER_WORDS", header_words as u32);
}

impl Ledger {
    pub fn expect(&mut self, arrivals: Vec<Arrival>) {
        self.unreported.push_back(arrivals);
    }

    pub fn forget_latest(&mut self) {
        self.unreported.pop_back();
    }

    pub fn feed_departures(&mut self, transfers: &Transfers, inputs: &mut Inputs) {
        let at_most = |chunk: &ChunkPos| {
            let is_unreported = self.unreported.iter().flatten().any(|job| job.chunk == *chunk);
            self.counts.get(chunk).copied().filter(|_| !is_unreported).unwrap_or(MAX_CHUNK_BRANCHES)
        };
        let records = HEADER_RECORDS as u32 + transfers.stored.iter().map(at_most).sum::<u32>();
        OUTGOING_BYTES.set(inputs, &[records * size_of::<SavedBranch>() as u32]);
        if !transfers.stored.is_empty() {
            self.departing.push_back((transfers.stored.clone(), transfers.evicts));
        }
    }

    pub fn take_placements(&mut self, placements: &Placements, notices: &mut Vec<String>) {
        if placements.skipped_plants > 0 {
            notices.push("branch memory is full here, so some new plants were skipped".into());
        }
        let arrivals = self.unreported.pop_front().unwrap_or_default();
        for (mut arrival, range) in arrivals.into_iter().zip(placements.ranges) {
            self.counts.insert(arrival.chunk, range.count().min(MAX_CHUNK_BRANCHES));
            // The allocator takes all that it is sent, or nothing.
            let sent = arrival.sent().len();
            let left =
                arrival.branches.split_off(if (range.count() as usize) < sent { 0 } else { sent });
            if !left.is_empty() {
                notices.push(
                    "branch memory is full, so some saved plants do not show for now; they are kept"
                        .into(),
                );
                self.parked.insert(arrival.chunk, left);
            }
        }
    }

    /// The encoded plants of each chunk that the oldest run has stored, if `records` has them all.
    pub fn take_branches(
        &mut self,
        records: &[SavedBranch],
        notices: &mut Vec<String>,
    ) -> Option<Vec<Vec<u8>>> {
        let (chunks, have_left) = self.departing.pop_front()?;
        let (header, mut rest) = records.split_at_checked(HEADER_RECORDS)?;
        let mut encoded = Vec::new();
        for (chunk, &count) in chunks.iter().zip(bytemuck::cast_slice::<_, u32>(header)) {
            let parked = self.parked.get(chunk).map_or(&[][..], Vec::as_slice);
            let all = [parked, rest.split_off(..count as usize)?].concat();
            let kept = saved::whole_plants(&all, saved::MAX_BRANCHES);
            if kept.len() < all.len() {
                notices.push(format!(
                    "chunk {chunk} has more than the {} branches that a save holds, so its newest \
                     plants are left out",
                    saved::MAX_BRANCHES
                ));
            }
            encoded.push(saved::encode(kept));
            if have_left {
                self.parked.remove(chunk);
                self.counts.remove(chunk);
            }
        }
        Some(encoded)
    }
}

#[cfg(test)]
mod tests {
    use bytemuck::Zeroable;
    use tilewood_world::ChunkData;

    use super::*;

    #[test]
    fn a_chunk_that_gains_plants_while_its_own_are_parked_always_fits_a_save() {
        let (chunk, mut ledger, mut notices) = (ChunkPos::default(), Ledger::default(), Vec::new());
        let newcomers = saved::test_pattern(1, MAX_CHUNK_BRANCHES as usize);
        let mut stored = Vec::new();
        for visit in 1..10 {
            // The allocator finds no room for the saved plants, and then fills the chunk anew.
            ledger.expect(vec![Arrival { chunk, branches: saved::decode(&stored) }]);
            ledger.take_placements(&Placements::zeroed(), &mut notices);
            let mut transfers = Transfers::default();
            (transfers.stored, transfers.evicts) = (vec![chunk], true);
            ledger.feed_departures(&transfers, &mut Inputs::default());
            let mut records = [&[SavedBranch::zeroed(); HEADER_RECORDS][..], &newcomers].concat();
            bytemuck::cast_slice_mut(&mut records)[0] = MAX_CHUNK_BRANCHES;
            stored = ledger.take_branches(&records, &mut notices).unwrap().remove(0);

            let is_over = visit * newcomers.len() > saved::MAX_BRANCHES;
            assert!(stored.len() <= ChunkData::MAX_PLANT_BYTES);
            assert!(is_over || saved::decode(&stored).len() == visit * newcomers.len());
            assert_eq!(notices.iter().any(|notice| notice.contains("left out")), is_over);
        }
        let arrival = Arrival { chunk, branches: saved::decode(&stored) };
        assert_eq!(arrival.sent(), newcomers, "the oldest plants are kept, and show");
    }
}
