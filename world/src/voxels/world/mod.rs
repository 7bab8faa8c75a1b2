//! The host's side of a world of blocks. The blocks themselves are on the GPU or in the archive.

mod changes;
mod streaming;

use std::collections::HashMap;

use tilewood_framegraph::{Diagnostic, Inputs, Interface, Readback};

use super::blocks::{BlockId, Blocks};
use super::chunk::ChunkBlocks;
use super::flow::Flow;
use super::outbox::Outbox;
use super::outlook::{self, Ambience};
use super::records::{self, MAX_MESHED};
use super::residency::{Detail, Residency};
use super::space::Chunk;
use super::terrain::Terrain;
use super::viewport::Viewport;
use super::work::Work;
use super::{contract, inspection};
use crate::Rgb;
use crate::eye::Eye;
use crate::save::{Archive, Lookup, Metadata};

/// One world of blocks.
#[derive(Debug)]
pub struct World {
    /// All that is saved beside the chunks.
    pub metadata: Metadata,
    blocks: Blocks,
    terrain: Terrain,
    viewport: Viewport,
    residency: Residency,
    flow: Flow,
    /// How many edits there have been.
    edition: u32,
    archive: Archive,
    /// Questions put to the archive. Dropping one cancels it.
    lookups: HashMap<Chunk, Lookup<ChunkBlocks>>,
    outbox: Outbox,
    /// The eye's chunk, when the whole view was last found to be loaded.
    loaded_round: Option<Chunk>,
}

impl World {
    /// Offers the world's sizes, data and WGSL definitions to a graph, and makes its demands.
    pub fn declare(interface: &mut Interface, viewport: Viewport) {
        interface.declare(contract::HANDLES).declare(contract::DEMANDS);
        records::declare(interface, viewport);
        Blocks::declare(interface);
        Terrain::declare(interface);
        outlook::declare(interface);
        inspection::declare(interface);
    }

    /// A world with nothing loaded yet.
    pub fn new(
        metadata: Metadata,
        (blocks, terrain): (Blocks, Terrain),
        archive: Archive,
        viewport: Viewport,
        inputs: &mut Inputs,
    ) -> Self {
        let mut world = Self {
            metadata,
            blocks,
            terrain,
            viewport,
            residency: Residency::new(viewport),
            flow: Flow::default(),
            edition: 0,
            archive,
            lookups: HashMap::new(),
            outbox: Outbox::default(),
            loaded_round: None,
        };
        world.adopt_content(inputs);
        world
    }

    /// Changes the content. Land that has been near the eye stays.
    pub fn set_content(&mut self, (blocks, terrain): (Blocks, Terrain), inputs: &mut Inputs) {
        let is_other_land = terrain.text() != self.terrain.text();
        (self.blocks, self.terrain) = (blocks, terrain);
        self.adopt_content(inputs);
        self.invalidate();
        if is_other_land {
            self.forget_distant_land();
        }
    }

    /// Has all light and every mesh worked out again.
    pub fn invalidate(&mut self) {
        self.residency.touch_all();
    }

    fn adopt_content(&mut self, inputs: &mut Inputs) {
        self.metadata.materials = self.blocks.names().clone();
        self.metadata.terrain = self.terrain.text().into();
        self.blocks.upload(inputs);
        self.terrain.upload(inputs);
    }

    /// The kinds of block.
    pub fn blocks(&self) -> &Blocks {
        &self.blocks
    }

    /// The plain blocks of these colours, which the world gains if it lacks them.
    pub fn paint(
        &mut self,
        colors: &[Rgb],
        inputs: &mut Inputs,
    ) -> Result<Vec<BlockId>, Diagnostic> {
        let ids = self.blocks.enrol_colors(colors)?;
        self.metadata.colors = self.blocks.colors().collect();
        self.blocks.upload(inputs);
        Ok(ids)
    }

    /// What its land is generated from.
    pub fn terrain(&self) -> &Terrain {
        &self.terrain
    }

    /// Where the chunks that are not loaded are.
    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    /// The size and the reach of the picture.
    pub fn viewport(&self) -> Viewport {
        self.viewport
    }

    /// Follows a new plan. If its distances differ, every chunk must have been evicted.
    pub fn set_viewport(&mut self, viewport: Viewport) {
        if !std::mem::replace(&mut self.viewport, viewport).reaches_as_far_as(viewport) {
            self.unload();
        }
    }

    /// Where it is seen from.
    pub fn eye(&self) -> Eye {
        self.metadata.eye.unwrap_or_default()
    }

    /// Moves the eye. Its chunks follow as they are streamed.
    pub fn set_eye(&mut self, eye: Eye) {
        self.metadata.eye = Some(eye);
    }

    /// Works out all light that is out of date.
    pub fn relight(&mut self) -> Work {
        let residency = &mut self.residency;
        let stale = residency.take_stale();
        let coarsened = stale.into_iter().map(|chunk| residency.job(chunk, Detail::Fine)).collect();
        let lit = [Detail::Fine, Detail::Coarse].map(|detail| {
            let unlit = residency.take_unlit(detail);
            unlit.into_iter().map(|chunk| residency.job(chunk, detail)).collect()
        });
        Work { coarsened, lit, ..Work::default() }
    }

    /// As [`relight`](Self::relight), and then makes the nearest meshes that are out of date.
    pub fn derive(&mut self) -> Work {
        let mut work = self.relight();
        let due: Vec<_> = self.residency.unmeshed(self.eye().chunk()).take(MAX_MESHED).collect();
        for (chunk, detail) in due {
            self.residency.mark_meshed(chunk, detail);
            work.meshed[detail as usize].push(self.residency.job(chunk, detail));
        }
        work
    }

    /// Whether the picture will change by itself, as chunks arrive, are meshed or flow.
    pub fn is_busy(&self) -> bool {
        self.is_behind() || self.flow.chunks().any(|chunk| self.residency.fine.surrounds(chunk))
    }

    /// Whether it will change with no tick passing, as chunks arrive or are meshed.
    pub fn is_behind(&self) -> bool {
        self.lacks_chunks(self.viewport.distance())
            || self.residency.unmeshed(self.eye().chunk()).next().is_some()
    }

    /// Fills the inputs for one frame.
    pub fn feed_frame(&self, ambience: Ambience, inputs: &mut Inputs) {
        let moment = (self.eye(), self.metadata.tick);
        outlook::feed((self.viewport, &self.residency), moment, ambience, inputs);
    }

    /// Takes a readback, and returns whether it is the world's.
    pub fn receive(&mut self, readback: &Readback) -> Result<bool, String> {
        if let Some(words) = contract::STIRRINGS.read(readback) {
            self.take_stirrings(&words);
            return Ok(true);
        }
        let Some(words) = contract::OUTGOING.read(readback) else { return Ok(false) };
        let is_due = self.outbox.deliver(&words, &self.archive);
        is_due.then_some(true).ok_or(format!("`{}` returns other than was stored", readback.node))
    }
}
