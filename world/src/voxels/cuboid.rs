//! A copy of the blocks in a box.

use glam::IVec3;

use super::blocks::BlockId;
use super::space::BlockBox;

/// The blocks of a box, away from the GPU.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cuboid {
    area: BlockBox,
    ids: Vec<BlockId>,
}

impl Cuboid {
    /// One kind of block throughout.
    pub fn filled(area: BlockBox, block: BlockId) -> Self {
        Self { area, ids: vec![block; area.volume()] }
    }

    /// `ids` are in the order of [`BlockBox::blocks`].
    pub(super) fn new(area: BlockBox, ids: Vec<BlockId>) -> Self {
        debug_assert_eq!(ids.len(), area.volume());
        Self { area, ids }
    }

    /// Where it is in the world.
    pub fn area(&self) -> BlockBox {
        self.area
    }

    /// The block at a place in the world, if that is within it.
    pub fn block(&self, at: IVec3) -> Option<BlockId> {
        self.area.index_of(at).map(|index| self.ids[index])
    }

    /// Sets the block at a place in the world, if that is within it.
    pub fn set(&mut self, at: IVec3, block: BlockId) {
        if let Some(index) = self.area.index_of(at) {
            self.ids[index] = block;
        }
    }

    /// Its blocks, in the order of [`BlockBox::blocks`].
    pub fn ids(&self) -> &[BlockId] {
        &self.ids
    }

    /// Takes the blocks of `other`, where the two overlap.
    pub fn paste(&mut self, other: &Self) {
        let Some(shared) = self.area.overlap(other.area) else { return };
        let length = shared.size().x as usize;
        for start in shared.row_starts() {
            if let Some((to, from)) = self.area.index_of(start).zip(other.area.index_of(start)) {
                self.ids[to..to + length].copy_from_slice(&other.ids[from..from + length]);
            }
        }
    }

    /// A copy of `area`, which is air where it lies outside this one.
    #[must_use]
    pub fn part(&self, area: BlockBox) -> Self {
        let mut part = Self::filled(area, BlockId::AIR);
        part.paste(self);
        part
    }
}
