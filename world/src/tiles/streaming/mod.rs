//! Decides which chunks enter and leave the world texture in each run.

mod outbox;

use std::collections::HashMap;

use glam::{IVec4, UVec2, Vec2};

pub(crate) use self::outbox::Outbox;
use crate::coords::{CHUNK, ChunkPos, ChunkRect, TileRect, WorldSize};
use crate::save::{Archive, Lookup, SaveError};
use crate::tiles::chunk::ChunkData;

/// The most chunks that enter the texture in one run.
pub const MAX_ARRIVALS: usize = 4;
/// The most chunks that are copied out of it in one run.
pub const MAX_DEPARTURES: usize = 16;
/// The order of loading is by distance from where the view will be in this many ticks.
const LOOKAHEAD_TICKS: f32 = 40.0;

/// The part of the world that should be loaded.
#[derive(Clone, Copy, Debug)]
pub struct Interest {
    area: TileRect,
    velocity: Vec2,
}

impl Interest {
    /// An area that moves at `velocity` tiles a tick. Its middle is loaded first, and only as
    /// much of it as fits the world texture.
    pub fn new(area: TileRect, velocity: Vec2) -> Self {
        Self { area, velocity }
    }

    fn urgency(&self, chunk: ChunkPos) -> (u32, i32, i32) {
        let offset = (chunk.origin().0 - self.area.min().0 + CHUNK / 2).as_vec2();
        let ahead = self.area.size().as_vec2() / 2.0
            + (self.velocity * LOOKAHEAD_TICKS).clamp_length_max(2.0 * CHUNK as f32);
        (offset.distance(ahead) as u32, chunk.0.x, chunk.0.y)
    }
}

/// The chunks that move in one run. No slot both loses and gains a chunk in the same run.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Transfers {
    /// Chunks to generate, all in one column, so that they share a horizon and its plant sites.
    pub generated: Vec<ChunkPos>,
    /// Chunks that return from the archive. A run either generates or restores.
    pub restored: Vec<(ChunkPos, ChunkData)>,
    /// Chunks that are copied out.
    pub stored: Vec<ChunkPos>,
    /// Whether those also leave the texture.
    pub evicts: bool,
}

impl Transfers {
    /// The chunks that enter the texture.
    pub fn arrivals(&self) -> impl Iterator<Item = ChunkPos> {
        self.generated.iter().copied().chain(self.restored.iter().map(|(chunk, _)| *chunk))
    }
}

#[derive(Debug)]
pub(crate) struct Streamer {
    pub size: WorldSize,
    slots: Vec<Option<ChunkPos>>,
    /// Questions put to the archive. Dropping one cancels it.
    lookups: HashMap<ChunkPos, Lookup<ChunkData>>,
}

impl Streamer {
    pub fn new(size: WorldSize) -> Self {
        Self { size, slots: vec![None; size.slots()], lookups: HashMap::new() }
    }

    pub fn is_resident(&self, chunk: ChunkPos) -> bool {
        self.slots[self.size.slot(chunk)] == Some(chunk)
    }

    pub fn residents(&self) -> impl Iterator<Item = ChunkPos> {
        self.slots.iter().flatten().copied()
    }

    fn wanted(&self, interest: &Interest) -> ChunkRect {
        interest.area.chunks().trimmed_to(UVec2::splat(self.size.chunks()))
    }

    pub fn is_settled(&self, interest: &Interest) -> bool {
        let wanted = self.wanted(interest);
        wanted.iter().all(|chunk| self.is_resident(chunk))
            && self.residents().all(|chunk| !self.must_leave(chunk, wanted))
    }

    /// One ring of chunks may linger, so that a view that wavers on a border moves nothing.
    fn must_leave(&self, chunk: ChunkPos, wanted: ChunkRect) -> bool {
        let side = self.size.chunks() as i32;
        let rivals = [-side, 0, side]
            .into_iter()
            .flat_map(|x| [-side, 0, side].map(|y| ChunkPos(chunk.0 + glam::ivec2(x, y))));
        !wanted.contains(chunk)
            && (!wanted.grow(1).contains(chunk)
                || rivals.into_iter().any(|rival| wanted.contains(rival)))
    }

    /// Asks the archive for the chunks in and just beyond the area, the most urgent first.
    pub fn prefetch(&mut self, interest: &Interest, archive: &Archive, outbox: &Outbox) {
        let near = self.wanted(interest).grow(1);
        self.lookups.retain(|chunk, lookup| near.contains(*chunk) && !lookup.is_due_again());
        // A chunk on its way out is asked for only once the archive has it.
        let is_unasked = |chunk: &ChunkPos| {
            !self.is_resident(*chunk) && !self.lookups.contains_key(chunk) && !outbox.holds(*chunk)
        };
        let mut unasked: Vec<ChunkPos> = near.iter().filter(is_unasked).collect();
        unasked.sort_by_key(|&chunk| interest.urgency(chunk));
        self.lookups.extend(unasked.into_iter().map(|chunk| (chunk, archive.look_up(chunk))));
    }

    pub fn read_failure(&self) -> Option<&SaveError> {
        self.lookups.values().find_map(Lookup::failure)
    }

    /// Takes the next step towards `interest`, with the answers that have come in so far.
    pub fn advance(&mut self, interest: &Interest) -> Transfers {
        let wanted = self.wanted(interest);
        let stored: Vec<ChunkPos> = self
            .residents()
            .filter(|&chunk| self.must_leave(chunk, wanted))
            .take(MAX_DEPARTURES)
            .collect();
        let mut ready: Vec<(ChunkPos, bool)> = wanted
            .iter()
            .filter(|&chunk| self.slots[self.size.slot(chunk)].is_none())
            .filter_map(|chunk| Some((chunk, self.lookups.get(&chunk)?.is_found()?)))
            .collect();
        ready.sort_by_key(|&(chunk, _)| interest.urgency(chunk));

        let mut transfers = self.evict(stored);
        let Some(&(first, restores)) = ready.first() else { return transfers };
        let batch = ready
            .iter()
            .filter(|&&(chunk, found)| found == restores && (restores || chunk.0.x == first.0.x));
        for &(chunk, _) in batch.take(MAX_ARRIVALS) {
            self.slots[self.size.slot(chunk)] = Some(chunk);
            match self.lookups.remove(&chunk).and_then(Lookup::into_data) {
                Some(data) => transfers.restored.push((chunk, data)),
                None => transfers.generated.push(chunk),
            }
        }
        transfers
    }

    pub fn evict(&mut self, stored: Vec<ChunkPos>) -> Transfers {
        for &chunk in &stored {
            self.slots[self.size.slot(chunk)] = None;
        }
        Transfers { stored, evicts: true, ..Transfers::default() }
    }

    /// For each slot: its chunk, and whether it has one. An empty slot names a chunk that would go
    /// there, so that a shader never takes it for a second copy of a loaded one.
    pub fn slot_table(&self) -> Vec<IVec4> {
        let side = self.size.chunks() as i32;
        let row = |(index, slot): (i32, &Option<ChunkPos>)| match slot {
            Some(chunk) => chunk.0.extend(1).extend(0),
            None => IVec4::new(index % side, index / side, 0, 0),
        };
        (0..).zip(&self.slots).map(row).collect()
    }
}
