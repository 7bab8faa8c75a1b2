//! Tells each run which chunks need room for plants: restored, new, planted or sown.

use std::collections::BTreeSet;

use bytemuck::Zeroable;
use tilewood_framegraph::{Condition, Count, Data, Inputs, Interface, handles};
use tilewood_world::{CHUNK, ChunkPos, Column, MAX_ARRIVALS, Step, TilePos, World};

use super::ledger::Arrival;
use crate::records::{Job, MAX_CHUNK_BRANCHES, Nursery, SavedBranch};
use crate::saved;

/// One column of chunks is sown once in this many ticks.
const SOWING_EVERY: u64 = 50;

handles! {
    const HANDLES;
    const SPROUTING: Condition = Condition::new("sprouting");
    const SEEDING: Condition = Condition::new("seeding");
    const PLANTING: Condition = Condition::new("planting");
    const ROOTING: Condition = Condition::new("rooting");
    const SOWING: Condition = Condition::new("sowing");
    const SOWING_REQUEST: Data<i32> = Data::new("sowing_request").up_to(2);
    const PLANT_JOBS: Count = Count::new("plant_jobs");
    const NURSERY: Data<Nursery> = Data::new("nursery");
    const INCOMING_BRANCHES: Data<SavedBranch> =
        Data::new("incoming_branches").up_to(MAX_ARRIVALS * MAX_CHUNK_BRANCHES as usize);
}

/// A plant to root in a loaded chunk.
#[derive(Clone, Copy, Debug)]
pub struct Planting {
    species: u8,
    root: TilePos,
    is_seed: bool,
}

impl Planting {
    /// A specimen whose shape follows from the world's seed and its place.
    pub fn new(species: u8, root: TilePos) -> Self {
        Self { species, root, is_seed: false }
    }

    /// The same specimen, as a seed that has yet to grow.
    #[must_use]
    pub fn as_seed(self) -> Self {
        Self { is_seed: true, ..self }
    }
}

pub(super) fn declare(interface: &mut Interface) {
    interface.declare(HANDLES).module("vegetation").integer("SOWING_EVERY", SOWING_EVERY as u32);
}

/// Fills the inputs for one run, and returns its jobs.
pub(super) fn feed(
    world: &World,
    step: &Step,
    view: TilePos,
    planting: Option<Planting>,
    inputs: &mut Inputs,
) -> Vec<Arrival> {
    let transfers = &step.transfers;
    let bare = |chunk| Arrival { chunk, branches: Vec::new() };
    let restored = transfers.restored.iter();
    let restored = restored
        .map(|(chunk, data)| Arrival { chunk: *chunk, branches: saved::decode(&data.plants) });
    let mut jobs: Vec<_> = transfers.generated.iter().copied().map(bare).chain(restored).collect();
    let are_loaded = jobs.is_empty();
    let planting = planting.filter(|planting| are_loaded && world.is_loaded(planting.root.chunk()));
    jobs.extend(planting.map(|planting| bare(planting.root.chunk())));
    let sown = match &step.fallow {
        _ if !jobs.is_empty() => Vec::new(),
        Some(fallow) => fallow.chunks.clone(),
        None if step.simulates => chunks_to_sow(world, view.chunk()),
        None => Vec::new(),
    };
    jobs.extend(sown.iter().copied().map(bare));
    let seeds = !transfers.generated.is_empty() && !world.metadata.is_empty;
    let has_sprouts = seeds || planting.is_some() || !sown.is_empty();

    let mut nursery = Nursery {
        job_count: jobs.len() as u32,
        are_loaded: are_loaded.into(),
        has_sprouts: has_sprouts.into(),
        are_seeds: planting.map_or(!sown.is_empty(), |planting| planting.is_seed).into(),
        absence: step.fallow.as_ref().map_or(0, |fallow| fallow.absence),
        ..Zeroable::zeroed()
    };
    if let Some(Planting { species, root, .. }) = planting {
        nursery = Nursery { planted_at: root.0, planted_species: species.into(), ..nursery };
    }
    let mut incoming = Vec::<SavedBranch>::new();
    for (job, arrival) in nursery.jobs.iter_mut().zip(&jobs) {
        let sent = arrival.sent();
        let (restored_first, restored_count) = (incoming.len() as u32, sent.len() as u32);
        *job = Job { chunk: arrival.chunk.0, restored_first, restored_count };
        incoming.extend(sent);
    }
    let margin = (Column::PER_SURVEY as i32 - CHUNK) / 2;
    SOWING_REQUEST.set(inputs, &[sown.first().map_or(0, |chunk| chunk.origin().0.x - margin), 1]);
    NURSERY.set(inputs, &[nursery]);
    INCOMING_BRANCHES.set(inputs, &incoming);
    PLANT_JOBS.set(inputs, &[nursery.job_count]);
    SPROUTING.set(inputs, has_sprouts);
    SEEDING.set(inputs, seeds);
    PLANTING.set(inputs, planting.is_some());
    ROOTING.set(inputs, !sown.is_empty());
    SOWING.set(inputs, !sown.is_empty() && step.simulates && !world.metadata.is_empty);
    jobs
}

/// The loaded columns take turns, each with its chunks nearest the view's height.
fn chunks_to_sow(world: &World, view: ChunkPos) -> Vec<ChunkPos> {
    let tick = world.metadata.tick + 1;
    if !tick.is_multiple_of(SOWING_EVERY) {
        return Vec::new();
    }
    let columns: BTreeSet<i32> = world.loaded().map(|chunk| chunk.0.x).collect();
    let turn = columns.iter().nth((tick / SOWING_EVERY) as usize % columns.len().max(1));
    let mut chunks: Vec<ChunkPos> =
        world.loaded().filter(|chunk| Some(&chunk.0.x) == turn).collect();
    chunks.sort_by_key(|chunk| (chunk.0.y.abs_diff(view.0.y), chunk.0.y));
    chunks.truncate(MAX_ARRIVALS);
    chunks
}
