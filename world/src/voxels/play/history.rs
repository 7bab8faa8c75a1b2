//! Undo and redo of what the player has done to blocks.

use std::collections::VecDeque;

use crate::voxels::{BlockBox, Cuboid};

/// The oldest deeds are forgotten past this many blocks in all, or this many deeds. The latest is
/// kept whatever its size.
const MAX_BLOCKS: usize = 1 << 24;
const MAX_DEEDS: usize = 4096;

/// One box of the world, before and after a change.
#[derive(Clone, Debug)]
pub struct Deed {
    before: Cuboid,
    after: Cuboid,
}

impl Deed {
    /// The box that it was done in.
    pub fn area(&self) -> BlockBox {
        self.before.area()
    }

    /// Does it to a copy of its box. Blocks that it did not change stay as they now are.
    pub fn apply(&self, present: &mut Cuboid) {
        for at in self.area().blocks() {
            let after = self.after.block(at);
            if let Some(block) = after.filter(|_| after != self.before.block(at)) {
                present.set(at, block);
            }
        }
    }

    fn reversed(self) -> Self {
        Self { before: self.after, after: self.before }
    }
}

/// What has been done, and what has been undone since.
#[derive(Debug, Default)]
pub struct History {
    done: VecDeque<Deed>,
    /// Each is reversed, as it was last applied.
    undone: Vec<Deed>,
}

impl History {
    /// Whether there is a deed to undo.
    pub fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    /// Whether there is one to redo.
    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Notes two copies of one box, from before a change and after it.
    pub fn record(&mut self, before: Cuboid, after: Cuboid) {
        self.undone.clear();
        self.done.push_back(Deed { before, after });
        let volume = |deed: &Deed| deed.area().volume();
        let mut blocks: usize = self.done.iter().map(volume).sum();
        while self.done.len() > MAX_DEEDS || (blocks > MAX_BLOCKS && self.done.len() > 1) {
            blocks -= self.done.pop_front().as_ref().map_or(0, volume);
        }
    }

    /// The deed that undoes the latest one.
    pub fn undo(&mut self) -> Option<&Deed> {
        self.undone.push(self.done.pop_back()?.reversed());
        self.undone.last()
    }

    /// The deed that was last undone.
    pub fn redo(&mut self) -> Option<&Deed> {
        self.done.push_back(self.undone.pop()?.reversed());
        self.done.back()
    }
}

#[cfg(test)]
mod tests {
    use glam::{IVec3, uvec3};

    use super::*;
    use crate::voxels::BlockId;

    fn row(blocks: [u16; 3]) -> Cuboid {
        let area = BlockBox::new(IVec3::ZERO, uvec3(3, 1, 1)).unwrap();
        let mut row = Cuboid::filled(area, BlockId::AIR);
        area.blocks().zip(blocks).for_each(|(at, id)| row.set(at, BlockId(id)));
        row
    }

    fn applied(deed: Option<&Deed>, blocks: [u16; 3]) -> Vec<u16> {
        let mut row = row(blocks);
        deed.unwrap().apply(&mut row);
        row.area().blocks().map(|at| row.block(at).unwrap().0).collect()
    }

    #[test]
    fn undo_and_redo_touch_only_what_the_deed_changed() {
        let mut history = History::default();
        history.record(row([1, 1, 0]), row([0, 1, 0]));
        history.record(row([0, 1, 0]), row([0, 2, 0]));
        // Water, which is 9, has since run into both gaps.
        assert_eq!(applied(history.undo(), [9, 2, 9]), [9, 1, 9]);
        assert_eq!(applied(history.undo(), [9, 1, 9]), [1, 1, 9]);
        assert!(history.undo().is_none());
        assert_eq!(applied(history.redo(), [1, 1, 9]), [0, 1, 9]);
        history.record(row([0, 1, 9]), row([3, 1, 9]));
        assert!(history.can_undo() && !history.can_redo());
    }

    #[test]
    fn the_oldest_deeds_are_forgotten() {
        let mut history = History::default();
        (0..MAX_DEEDS + 5).for_each(|_| history.record(row([0; 3]), row([1; 3])));
        assert_eq!(std::iter::from_fn(|| history.undo().map(drop)).count(), MAX_DEEDS);
    }
}
