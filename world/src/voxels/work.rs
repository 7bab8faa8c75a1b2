//! What one run of the tick stage does.

use tilewood_framegraph::{Condition, Inputs};

use super::chunk::ChunkBlocks;
use super::contract;
use super::records::{ChunkJob, FlowJob, Region};

/// What one run of the tick stage does, in this order. A [`World`](super::World) takes it as done.
#[derive(Debug, Default)]
#[must_use]
pub struct Work {
    /// Whether it makes what follows from the content: the textures, and the trees' blocks.
    pub prepares: bool,
    /// Whether it forgets every mesh, while no chunk is loaded.
    pub starts: bool,
    pub(super) simulates: bool,
    pub(super) stored: Vec<ChunkJob>,
    pub(super) restored: Vec<(ChunkJob, ChunkBlocks)>,
    pub(super) generated: Vec<ChunkJob>,
    pub(super) edit: Option<(Region, Vec<u16>)>,
    /// The step's number, and its pairs.
    pub(super) flow: (u64, Vec<FlowJob>),
    pub(super) coarsened: Vec<ChunkJob>,
    /// These two have the fine chunks first, and then the coarse ones.
    pub(super) lit: [Vec<ChunkJob>; 2],
    pub(super) meshed: [Vec<ChunkJob>; 2],
    pub(super) inspected: Option<Region>,
    pub(super) watched: Option<Region>,
    pub(super) listed: Option<ChunkJob>,
}

impl Work {
    /// Holds while a tick passes.
    pub const SIMULATING: Condition = contract::SIMULATING;

    /// How many chunks go to the GPU.
    pub fn arrivals(&self) -> usize {
        self.restored.len() + self.generated.len()
    }

    /// Whether any chunk goes to the GPU or comes from it.
    pub fn moves_chunks(&self) -> bool {
        self.stored.len() + self.arrivals() > 0
    }

    /// Whether any light or mesh is worked out.
    pub fn derives(&self) -> bool {
        self.lit.iter().chain(&self.meshed).chain([&self.coarsened]).any(|jobs| !jobs.is_empty())
    }

    /// Fills the inputs for the run.
    pub fn feed(&self, inputs: &mut Inputs) {
        contract::SIMULATING.set(inputs, self.simulates);
        contract::PREPARING.set(inputs, self.prepares);
        contract::STARTING.set(inputs, self.starts);
        let restored: Vec<ChunkJob> = self.restored.iter().map(|(job, _)| *job).collect();
        for (handle, jobs) in [
            (contract::STORED, &self.stored[..]),
            (contract::RESTORED, &restored),
            (contract::GENERATED, &self.generated),
            (contract::COARSENED, &self.coarsened),
            (contract::FINE_LIT, &self.lit[0]),
            (contract::COARSE_LIT, &self.lit[1]),
            (contract::FINE_MESHED, &self.meshed[0]),
            (contract::COARSE_MESHED, &self.meshed[1]),
            (contract::LISTED, self.listed.as_slice()),
        ] {
            handle.set(inputs, jobs);
        }
        let incoming: Vec<&[u16]> =
            self.restored.iter().map(|(_, blocks)| &blocks.ids[..]).collect();
        contract::INCOMING.set(inputs, &incoming.concat());

        contract::EDITED.set(inputs, self.edit.as_ref().map(|(region, _)| *region));
        contract::EDIT_BLOCKS.set(inputs, self.edit.as_ref().map_or(&[], |(_, ids)| ids));
        contract::INSPECTED.set(inputs, self.inspected);
        contract::WATCHED.set(inputs, self.watched);

        let (step, pairs) = &self.flow;
        contract::FLOWED.set(inputs, pairs);
        if !pairs.is_empty() {
            let mut words = vec![0; 2 + super::records::MAX_FINE_SLOTS];
            words[..2].copy_from_slice(&bytemuck::cast::<u64, [u32; 2]>(*step));
            contract::STIRRED.set(inputs, &words);
        }
    }
}
