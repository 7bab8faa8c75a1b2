//! Ticks, edits, and reading blocks back.

use glam::{IVec2, Vec3Swizzles};

use super::World;
use crate::voxels::blocks::BlockId;
use crate::voxels::cuboid::Cuboid;
use crate::voxels::flow::{Pair, TICKS_PER_STEP};
use crate::voxels::inspection::Sample;
use crate::voxels::records::{EACH_ITS_OWN, FlowJob, Region};
use crate::voxels::residency::Detail;
use crate::voxels::space::{BlockBox, Chunk, Sections, WIDTH};
use crate::voxels::work::Work;

impl World {
    /// Lets a tick pass in the run that does `work`.
    pub fn tick(&mut self, work: Work) -> Work {
        self.metadata.tick += 1;
        let step = self.metadata.tick / TICKS_PER_STEP;
        let fine = &self.residency.fine;
        let pairs = match self.metadata.tick.is_multiple_of(TICKS_PER_STEP) {
            true => self.flow.pairs(step, |chunk| fine.surrounds(chunk)),
            false => Vec::new(),
        };
        let job = |pair: &Pair| FlowJob {
            corner: fine.slot_of(pair.first) * WIDTH,
            along: pair.along,
            sections: pair.sections.0.into(),
            salt: (step as u32).wrapping_mul(0x9E37_79B9) ^ pair.first.0.element_sum() as u32,
        };
        let jobs = pairs.iter().map(job).collect();
        // A save may come before the report of what has moved.
        self.residency.mark_unsaved(pairs.iter().flat_map(|pair| [pair.first, pair.second()]));
        Work { simulates: true, flow: (step, jobs), ..work }
    }

    pub(super) fn take_stirrings(&mut self, words: &[u32]) {
        let Some((&step, slots)) = words.split_first_chunk::<2>() else { return };
        for (slot, &sections) in slots.iter().enumerate().filter(|(_, sections)| **sections != 0) {
            if let Some(chunk) = self.residency.fine.chunk_in(slot) {
                self.note_change(|blocks| chunk.around(blocks.min(1)), Sections(sections as u16));
            }
        }
        self.flow.settle(bytemuck::cast(step));
    }

    /// `reached` gives the chunks within so many blocks of what has changed.
    fn note_change<Chunks>(&mut self, reached: impl Fn(i32) -> Chunks, sections: Sections)
    where
        Chunks: Iterator<Item = Chunk>,
    {
        self.residency.touch(&reached);
        // Pairs reach into the chunks beside an awake one, so those need not wake themselves.
        for chunk in reached(0) {
            self.flow.wake(chunk, sections.widened(), self.metadata.tick);
        }
    }

    /// Unless a chunk of it is not [held](Self::holds), or it is no [piece](BlockBox::pieces).
    fn region(&self, area: BlockBox, block: u32) -> Option<Region> {
        let chunk = Chunk::of(area.low());
        let corner =
            self.residency.fine.slot_of(chunk) * WIDTH + (area.low() - chunk.corner()).xz();
        let fits = area.volume() <= BlockBox::MAX_PIECE_VOLUME;
        (fits && area.chunks(0).all(|chunk| self.holds(chunk))).then(|| Region {
            low: area.low(),
            block,
            size: area.size().as_ivec3(),
            edition: self.edition,
            corner,
            unused: IVec2::ZERO,
        })
    }

    fn edit(&mut self, area: BlockBox, block: u32, ids: Vec<u16>) -> Option<Work> {
        let region = self.region(area, block)?;
        self.edition = self.edition.wrapping_add(1);
        self.note_change(|blocks| area.chunks(blocks), area.sections());
        Some(Work { edit: Some((region, ids)), ..Work::default() })
    }

    /// Sets the blocks of a [piece](BlockBox::pieces), if its chunks are [held](Self::holds).
    pub fn fill(&mut self, area: BlockBox, block: BlockId) -> Option<Work> {
        self.edit(area, block.0.into(), Vec::new())
    }

    /// As [`fill`](Self::fill), with a block for each place.
    pub fn write(&mut self, blocks: &Cuboid) -> Option<Work> {
        self.edit(blocks.area(), EACH_ITS_OWN, blocks.ids().iter().map(|id| id.0).collect())
    }

    /// Has [`Sample::INSPECTED`] return such a piece.
    pub fn inspect(&self, area: BlockBox) -> Option<Work> {
        Some(Work { inspected: Some(self.region(area, 0)?), ..Work::default() })
    }

    /// Has the run that does `work` also return such a piece, through [`Sample::WATCHED`].
    pub fn watch(&self, area: BlockBox, work: Work) -> Work {
        Work { watched: self.region(area, 0), ..work }
    }

    /// Whether no edit has come after a sample.
    pub fn is_current(&self, sample: &Sample) -> bool {
        sample.edition == self.edition
    }

    /// Has [`Quad::LISTED`](crate::voxels::Quad::LISTED) return the mesh of a chunk in view.
    pub fn list_quads(&self, chunk: Chunk) -> Work {
        Work { listed: Some(self.residency.job(chunk, Detail::Coarse)), ..Work::default() }
    }
}
