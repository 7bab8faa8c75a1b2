//! Where water may still flow or sand fall, and so which chunks each step of the automaton visits.
//!
//! A step works on pairs of chunks, along x or z and from an even or an odd one. What four steps in
//! a row have left alone is at rest, so sleeping changes no result.

use std::collections::{BTreeMap, HashMap};

use glam::IVec2;

use super::space::{Chunk, Sections};

/// Things fall twenty blocks a second.
pub(super) const TICKS_PER_STEP: u64 = 5;
const PHASES: u64 = 4;

#[derive(Clone, Copy, Debug, Default)]
struct Awake {
    sections: Sections,
    /// It sleeps once the GPU has reported this step.
    last_step: u64,
}

/// Two chunks that a step works on together.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub first: Chunk,
    pub along: IVec2,
    pub sections: Sections,
}

impl Pair {
    pub fn second(self) -> Chunk {
        Chunk(self.first.0 + self.along)
    }
}

#[derive(Debug, Default)]
pub(super) struct Flow(HashMap<Chunk, Awake>);

impl Flow {
    /// Has the steps after `tick` visit some sections.
    pub fn wake(&mut self, chunk: Chunk, sections: Sections, tick: u64) {
        if sections != Sections::NONE {
            let awake = self.0.entry(chunk).or_default();
            awake.sections |= sections;
            awake.last_step = tick / TICKS_PER_STEP + PHASES;
        }
    }

    /// What to save with a chunk. Its neighbours count, since a report may be on its way.
    pub fn awake_near(&self, chunk: Chunk) -> Sections {
        let near = chunk.around(1).filter_map(|near| self.0.get(&near));
        near.fold(Sections::NONE, |all, awake| all | awake.sections)
    }

    pub fn forget(&mut self, chunk: Chunk) {
        self.0.remove(&chunk);
    }

    pub fn chunks(&self) -> impl Iterator<Item = Chunk> {
        self.0.keys().copied()
    }

    /// The pairs of a step. A chunk that `can_flow` refuses waits, awake.
    pub fn pairs(&mut self, step: u64, can_flow: impl Fn(Chunk) -> bool) -> Vec<Pair> {
        let along = if step.is_multiple_of(2) { IVec2::X } else { IVec2::Y };
        let shift = (step / 2 % 2) as i32;
        let mut pairs = BTreeMap::<[i32; 2], Sections>::new();
        for (&chunk, awake) in &mut self.0 {
            if can_flow(chunk) {
                let first = chunk.0 - along * ((chunk.0.dot(along) + shift) & 1);
                *pairs.entry(first.into()).or_default() |= awake.sections;
            } else {
                awake.last_step = step + PHASES;
            }
        }
        let pair =
            |(first, sections): ([i32; 2], _)| Pair { first: Chunk(first.into()), along, sections };
        pairs.into_iter().map(pair).collect()
    }

    /// Lets the chunks sleep that nothing has woken for a whole round of steps up to `reported`.
    pub fn settle(&mut self, reported: u64) {
        self.0.retain(|_, awake| awake.last_step > reported);
    }
}
