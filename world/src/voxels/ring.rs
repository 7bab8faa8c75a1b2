//! The chunks that one of the GPU's volumes holds.
//!
//! A chunk's slot is its position modulo the slots across, so neighbours in the world are
//! neighbours in the volume, and a chunk leaves only when another needs its slot.

use glam::{IVec2, ivec2};

use super::space::Chunk;

/// Light reaches 14 blocks, so one ring of chunks round a square makes all light within it exact.
pub(super) const MARGIN: i32 = 1;

/// A square, its margin, and a spare row, so that an eye that wavers on a border moves nothing.
pub(super) const fn slots_across(radius: u32) -> i32 {
    2 * (radius as i32 + MARGIN) + 2
}

#[derive(Debug)]
pub(super) struct Ring<State> {
    across: i32,
    slots: Vec<Option<(Chunk, State)>>,
}

impl<State: Copy> Ring<State> {
    pub fn new(radius: u32) -> Self {
        let across = slots_across(radius);
        Self { across, slots: vec![None; (across * across) as usize] }
    }

    pub fn across(&self) -> i32 {
        self.across
    }

    pub fn slot_of(&self, chunk: Chunk) -> IVec2 {
        chunk.0.rem_euclid(IVec2::splat(self.across))
    }

    pub fn index_of(&self, chunk: Chunk) -> usize {
        self.slot_of(chunk).dot(ivec2(1, self.across)) as usize
    }

    pub fn chunk_in(&self, index: usize) -> Option<Chunk> {
        self.slots.get(index)?.map(|(chunk, _)| chunk)
    }

    pub fn get(&self, chunk: Chunk) -> Option<State> {
        self.slots[self.index_of(chunk)].filter(|slot| slot.0 == chunk).map(|(_, state)| state)
    }

    pub fn holds(&self, chunk: Chunk) -> bool {
        self.get(chunk).is_some()
    }

    /// Whether it holds all that a chunk's light and faces depend on.
    pub fn surrounds(&self, chunk: Chunk) -> bool {
        chunk.around(MARGIN).all(|near| self.holds(near))
    }

    /// A bit for each of the 3×3 chunks that it holds, x running fastest.
    pub fn neighbours(&self, chunk: Chunk) -> u32 {
        (0..).zip(chunk.around(1)).map(|(bit, near)| u32::from(self.holds(near)) << bit).sum()
    }

    /// Changes those of `chunks` that it holds.
    pub fn update(&mut self, chunks: impl IntoIterator<Item = Chunk>, change: impl Fn(&mut State)) {
        for chunk in chunks {
            let index = self.index_of(chunk);
            if let Some((_, state)) = self.slots[index].as_mut().filter(|slot| slot.0 == chunk) {
                change(state);
            }
        }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = (Chunk, &mut State)> {
        self.slots.iter_mut().flatten().map(|(chunk, state)| (*chunk, state))
    }

    pub fn iter(&self) -> impl Iterator<Item = (Chunk, State)> {
        self.slots.iter().flatten().copied()
    }

    /// The chunks whose flag is up, which it lowers.
    pub fn take_flagged(&mut self, flag: impl Fn(&mut State) -> &mut bool) -> Vec<Chunk> {
        let take = |(chunk, state)| std::mem::take(flag(state)).then_some(chunk);
        self.iter_mut().filter_map(take).collect()
    }

    /// Gives a chunk its slot, and returns the one that had it.
    pub fn admit(&mut self, chunk: Chunk, state: State) -> Option<(Chunk, State)> {
        let index = self.index_of(chunk);
        self.slots[index].replace((chunk, state))
    }

    pub fn remove(&mut self, chunk: Chunk) {
        let index = self.index_of(chunk);
        self.slots[index].take_if(|slot| slot.0 == chunk);
    }
}
