//! Land that was left for long enough to have been sown meanwhile.

use std::collections::BTreeMap;

use super::streaming::Transfers;
use crate::TICKS_PER_SECOND;
use crate::coords::ChunkPos;

/// The usual sowing makes up for any shorter absence.
const LEAST_ABSENCE: u32 = 30 * TICKS_PER_SECOND;

/// Loaded chunks of one column, and the sowing that they have missed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fallow {
    /// At most [`MAX_ARRIVALS`](crate::MAX_ARRIVALS), from the lowest.
    pub chunks: Vec<ChunkPos>,
    /// The ticks of plant life that all of them have missed.
    pub absence: u32,
}

/// The absence of each chunk that has yet to be sown for it, by column and then height.
#[derive(Debug, Default)]
pub(super) struct FallowLand(BTreeMap<[i32; 2], u32>);

impl FallowLand {
    pub fn follow(&mut self, transfers: &Transfers, age: u64) {
        for chunk in transfers.stored.iter().filter(|_| transfers.evicts) {
            self.0.remove(&chunk.0.to_array());
        }
        let returned = transfers.restored.iter();
        let absences = returned.map(|(chunk, data)| (chunk.0.to_array(), data.absence(age)));
        self.0.extend(absences.filter(|(_, absence)| *absence >= LEAST_ABSENCE));
    }

    pub fn take(&mut self) -> Option<Fallow> {
        let ([column, _], mut absence) =
            self.0.first_key_value().map(|(at, ticks)| (*at, *ticks))?;
        let mut chunks = Vec::new();
        while chunks.len() < crate::MAX_ARRIVALS
            && let Some(next) = self.0.first_entry().filter(|next| next.key()[0] == column)
        {
            chunks.push(ChunkPos((*next.key()).into()));
            absence = absence.min(next.remove());
        }
        Some(Fallow { chunks, absence })
    }
}
