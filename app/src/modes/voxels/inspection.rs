//! Reading the GPU's blocks, light and meshes back. All of these wait for it.

use tilewood_framegraph::Readback;
use tilewood_world::voxels::{BlockBox, BlockId, Chunk, Cuboid, Quad, Sample, Statistics, Work};

use super::Voxels;
use crate::failure::{Failure, Outcome};
use crate::runtime::{Mode, Simulation};

/// The most blocks away that a lamp or the sky can light.
const LIGHT_REACH: i32 = 14;

impl Simulation<Voxels> {
    /// The blocks of a box, anywhere in the world.
    pub fn read(&mut self, area: BlockBox) -> Outcome<Cuboid> {
        let mut blocks = Cuboid::filled(area, BlockId::AIR);
        for piece in area.pieces() {
            self.fetch(piece, 0)?;
            blocks.paste(&self.sample(piece)?.blocks());
        }
        Ok(blocks)
    }

    /// The blocks and the settled light of a [piece](BlockBox::pieces), anywhere in the world.
    pub fn read_light(&mut self, piece: BlockBox) -> Outcome<Sample> {
        self.fetch(piece, LIGHT_REACH)?;
        let work = self.mode.world.relight();
        self.mode.run(&work, &mut self.engine)?;
        self.sample(piece)
    }

    fn sample(&mut self, piece: BlockBox) -> Outcome<Sample> {
        let work = self.mode.world.inspect(piece).ok_or(Failure::new("that box is too large"))?;
        self.ask(&work, Sample::INSPECTED.node(), |answer| Sample::read(Sample::INSPECTED, answer))
    }

    /// The mesh of a chunk within the detail distance.
    pub fn quads(&mut self, chunk: Chunk) -> Outcome<Vec<Quad>> {
        self.mode.prepare_frame(&mut self.engine)?;
        let work = self.mode.world.list_quads(chunk);
        self.ask(&work, Quad::LISTED.node(), |answer| Quad::read(chunk, answer))
    }

    /// Draws the view, and counts. Culling goes by earlier frames, and settles within two.
    pub fn statistics(&mut self) -> Outcome<Statistics> {
        self.draw().and_then(|()| self.draw())?;
        self.draw_with(Statistics::COUNTING)?;
        let download = Statistics::DOWNLOAD;
        self.answer(download.node(), |answer| download.read(answer)?.pop())
    }

    fn ask<T>(
        &mut self,
        work: &Work,
        node: &str,
        read: impl Fn(&Readback) -> Option<T>,
    ) -> Outcome<T> {
        self.mode.run(work, &mut self.engine)?;
        self.answer(node, read)
    }
}
