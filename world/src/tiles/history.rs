//! Undo and redo of brush strokes.

use std::collections::VecDeque;

use tilewood_framegraph::Readback;

use super::edit::{LOG, Patch};

/// The oldest strokes are forgotten past this many tiles in all, which is 32 MiB.
const MAX_PATCHES: usize = 1 << 21;

/// Tells one press of the button from the next. The edits of one stroke are undone together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StrokeId(u64);

impl StrokeId {
    /// The stroke after this one.
    #[must_use]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// What each stroke has done to the tiles.
#[derive(Debug, Default)]
pub struct History {
    /// The stroke of each edit whose log has not been read back.
    awaited: VecDeque<StrokeId>,
    done: VecDeque<(StrokeId, Vec<Patch>)>,
    undone: Vec<(StrokeId, Vec<Patch>)>,
}

impl History {
    /// Whether there is a stroke to undo.
    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    /// Whether there is one to redo.
    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Notes that an edit of this stroke is about to run.
    pub fn expect(&mut self, stroke: StrokeId) {
        self.awaited.push_back(stroke);
    }

    /// Takes a readback, and returns whether it is an edit's log.
    pub fn receive(&mut self, readback: &Readback) -> bool {
        if readback.node != LOG.node() {
            return false;
        }
        if let Some(stroke) = self.awaited.pop_front() {
            self.record(stroke, Patch::decode(&readback.bytes));
        }
        true
    }

    /// Notes what a stroke has done. Every earlier log must have been read back.
    pub fn record(&mut self, stroke: StrokeId, patches: Vec<Patch>) {
        if patches.is_empty() {
            return;
        }
        self.undone.clear();
        match self.done.back_mut() {
            Some((latest, earlier)) if *latest == stroke => earlier.extend(patches),
            _ => self.done.push_back((stroke, patches)),
        }
        self.forget_oldest();
    }

    fn forget_oldest(&mut self) {
        while self.done.iter().map(|(_, patches)| patches.len()).sum::<usize>() > MAX_PATCHES {
            // A brush that is held in one place logs the same tiles over and over.
            if let Some((stroke, patches)) = self.done.pop_front().filter(|_| self.done.is_empty())
            {
                let merged = Patch::merge(&patches);
                self.done.extend((merged.len() < MAX_PATCHES / 2).then_some((stroke, merged)));
            }
        }
    }

    /// The patches that undo the latest stroke. Every log must have been read back.
    pub fn undo(&mut self) -> Vec<Patch> {
        self.awaited.clear();
        let Some((stroke, patches)) = self.done.pop_back() else { return Vec::new() };
        let patches = Patch::merge(&patches);
        let reversed = patches.iter().map(|patch| patch.reversed()).collect();
        self.undone.push((stroke, patches));
        reversed
    }

    /// The patches that redo the stroke that was last undone.
    pub fn redo(&mut self) -> Vec<Patch> {
        let Some((stroke, patches)) = self.undone.pop() else { return Vec::new() };
        self.done.push_back((stroke, patches.clone()));
        patches
    }
}
