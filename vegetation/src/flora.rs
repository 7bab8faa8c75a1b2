//! Tells the graph which chunks need room for plants, and carries branches to and from the archive.

use std::collections::{BTreeSet, HashMap, VecDeque};

use bytemuck::Zeroable;
use tilewood_framegraph::{Diagnostics, Inputs, Interface, Readback};
use tilewood_world::{
    CHUNK, ChunkPos, Column, MAX_ARRIVALS, MAX_DEPARTURES, Materials, Names, Step, TilePos,
    Transfers, World,
};

use crate::grammar::Grammars;
use crate::herbarium::Herbarium;
use crate::records::{
    self, Growth, Job, MAX_CHUNK_BRANCHES, Nursery, POOL, Placements, SavedBranch,
};
use crate::species::Species;

/// One column of chunks is sown once in this many ticks.
const SOWING_EVERY: u64 = 50;

/// `outgoing_branches` starts with each chunk's count, padded to whole records.
const HEADER_RECORDS: usize =
    (MAX_DEPARTURES * size_of::<u32>()).div_ceil(size_of::<SavedBranch>());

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

/// The host's side of the plants.
#[derive(Debug)]
pub struct Flora {
    herbarium: Herbarium,
    /// How many branches each loaded chunk has, as last reported.
    counts: HashMap<ChunkPos, u32>,
    /// For each run whose report is due: its jobs, with the branches that they restore.
    unreported: VecDeque<Vec<(ChunkPos, Vec<SavedBranch>)>>,
    /// For each run whose branches are due: its chunks, and whether they have left.
    departing: VecDeque<(Vec<ChunkPos>, bool)>,
    /// Saved branches for which there was no room. They wait here, and are saved again with their chunk.
    parked: HashMap<ChunkPos, Vec<SavedBranch>>,
    free_branches: u32,
    latest_growth: Option<Growth>,
    notices: Vec<String>,
}

impl Flora {
    /// The branches that all loaded chunks can have together.
    pub const CAPACITY: u32 = POOL;

    /// Offers the plants' data and WGSL definitions to the graph.
    pub fn declare(interface: &mut Interface) {
        let module = interface.module("vegetation");
        module
            .integer("MAX_SPECIES", Names::LIMIT as u32)
            .integer("SOWING_EVERY", SOWING_EVERY as u32)
            .integer("HEADER_RECORDS", HEADER_RECORDS as u32);
        module.integer(
            "HEADER_WORDS",
            (HEADER_RECORDS * size_of::<SavedBranch>() / size_of::<u32>()) as u32,
        );
        Grammars::declare(module);
        Species::declare(module);
        records::declare(module);
        interface
            .data(&[
                "species",
                "species_order",
                "rules",
                "rule_code",
                "nursery",
                "incoming_branches",
                "sowing_request",
            ])
            .counts(&["plant_jobs", "outgoing_branch_bytes"])
            .conditions(&["allocating", "sprouting", "seeding", "planting", "sowing"])
            .require(
                &["allocate_branches", "allocate_branches_download", "restore_branches"],
                "saved plants would be lost",
            )
            .require(
                &["store_branches", "store_branches_download"],
                "plants that leave the view would be lost",
            );
    }

    /// No plants are loaded yet.
    pub fn new(herbarium: Herbarium, inputs: &mut Inputs) -> Self {
        herbarium.upload(inputs);
        Self {
            herbarium,
            counts: HashMap::new(),
            unreported: VecDeque::new(),
            departing: VecDeque::new(),
            parked: HashMap::new(),
            free_branches: POOL,
            latest_growth: None,
            notices: Vec::new(),
        }
    }

    /// Changes the species. Plants that have grown keep their shape.
    pub fn set_herbarium(&mut self, herbarium: Herbarium, inputs: &mut Inputs) {
        herbarium.upload(inputs);
        self.herbarium = herbarium;
    }

    /// Adds a species that has no file.
    pub fn add_species(
        &mut self,
        species: Species,
        materials: &Materials,
        inputs: &mut Inputs,
    ) -> Result<(), Diagnostics> {
        self.herbarium.compile(species, None, materials).map(|()| self.herbarium.upload(inputs))
    }

    /// The species.
    pub fn herbarium(&self) -> &Herbarium {
        &self.herbarium
    }

    /// The room that is left in branch memory, as last reported.
    pub fn free_branches(&self) -> u32 {
        self.free_branches
    }

    /// How the latest [`Planting`] grew, once that has been read back.
    pub fn latest_growth(&self) -> Option<Growth> {
        self.latest_growth
    }

    /// What the user should be told since the last call.
    pub fn take_notices(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notices)
    }

    /// Fills the inputs for one run, before the world does. A run in which chunks arrive neither plants nor sows.
    pub fn feed(
        &mut self,
        world: &World,
        step: &Step,
        view: TilePos,
        planting: Option<Planting>,
        inputs: &mut Inputs,
    ) {
        let transfers = &step.transfers;
        let mut jobs: Vec<_> =
            transfers.generated.iter().map(|&chunk| (chunk, Vec::new())).collect();
        jobs.extend(
            transfers.restored.iter().map(|(chunk, data)| (*chunk, records::decode(&data.plants))),
        );
        let are_loaded = jobs.is_empty();
        let planting =
            planting.filter(|planting| are_loaded && world.is_loaded(planting.root.chunk()));
        jobs.extend(planting.map(|planting| (planting.root.chunk(), Vec::new())));
        let sown = if jobs.is_empty() && step.simulates {
            chunks_to_sow(world, view.chunk())
        } else {
            Vec::new()
        };
        jobs.extend(sown.iter().map(|&chunk| (chunk, Vec::new())));
        let seeds = !transfers.generated.is_empty() && !world.metadata.is_empty;
        inputs.set_condition("sowing", !sown.is_empty());
        let first_x = sown
            .first()
            .map_or(0, |chunk| chunk.origin().0.x - (Column::PER_SURVEY as i32 - CHUNK) / 2);
        inputs.set_data("sowing_request", &[first_x, 1]);

        let mut nursery = Nursery {
            job_count: jobs.len() as u32,
            are_loaded: are_loaded.into(),
            has_sprouts: (seeds || planting.is_some() || !sown.is_empty()).into(),
            are_seeds: planting.map_or(!sown.is_empty(), |planting| planting.is_seed).into(),
            ..Zeroable::zeroed()
        };
        if let Some(Planting { species, root, .. }) = planting {
            nursery = Nursery { planted_at: root.0, planted_species: species.into(), ..nursery };
        }
        let mut incoming = Vec::<SavedBranch>::new();
        for (job, (chunk, saved)) in nursery.jobs.iter_mut().zip(&jobs) {
            // More than a chunk can hold is not sent, and so is parked when the report comes.
            let sent = if saved.len() <= MAX_CHUNK_BRANCHES as usize { &saved[..] } else { &[] };
            *job = Job {
                chunk: chunk.0,
                restored_first: incoming.len() as u32,
                restored_count: sent.len() as u32,
            };
            incoming.extend(sent);
        }
        inputs.set_data("nursery", &[nursery]);
        inputs.set_data("incoming_branches", &incoming);
        inputs.set_count("plant_jobs", &[nursery.job_count]);
        inputs.set_condition("sprouting", nursery.has_sprouts == 1);
        inputs.set_condition("seeding", seeds);
        inputs.set_condition("planting", planting.is_some());

        let allocates = !jobs.is_empty() || !transfers.stored.is_empty();
        inputs.set_condition("allocating", allocates);
        self.feed_departures(transfers, inputs);
        self.unreported.extend(allocates.then_some(jobs));
    }

    fn feed_departures(&mut self, transfers: &Transfers, inputs: &mut Inputs) {
        let at_most = |chunk: &ChunkPos| {
            let is_unreported = self.unreported.iter().flatten().any(|(other, _)| other == chunk);
            self.counts.get(chunk).copied().filter(|_| !is_unreported).unwrap_or(MAX_CHUNK_BRANCHES)
        };
        let records = HEADER_RECORDS as u32 + transfers.stored.iter().map(at_most).sum::<u32>();
        inputs.set_count("outgoing_branch_bytes", &[records * size_of::<SavedBranch>() as u32]);
        if !transfers.stored.is_empty() {
            self.departing.push_back((transfers.stored.clone(), transfers.evicts));
        }
    }

    /// Takes a readback, and returns whether it is the plants'. Fails if it has branches that are not whole.
    pub fn receive(&mut self, readback: &Readback, world: &mut World) -> Result<bool, String> {
        let incomplete = || format!("`{}` did not return all that it should", readback.node);
        match readback.node.as_str() {
            "allocate_branches_download" => {
                let bytes = readback.bytes.get(..size_of::<Placements>()).ok_or_else(incomplete)?;
                self.take_placements(bytemuck::pod_read_unaligned(bytes));
            }
            "expand_plants_download" => {
                self.take_growths(&bytemuck::pod_collect_to_vec(&readback.bytes))
            }
            "store_branches_download" => {
                world.receive_plants(self.take_branches(&readback.bytes).ok_or_else(incomplete)?)?
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn take_placements(&mut self, placements: Placements) {
        self.free_branches = placements.free_branches;
        if placements.skipped_plants > 0 {
            self.notices.push("branch memory is full here, so some new plants were skipped".into());
        }
        for ((chunk, saved), range) in
            self.unreported.pop_front().unwrap_or_default().into_iter().zip(placements.ranges)
        {
            self.counts.insert(chunk, range.count());
            if (range.count() as usize) < saved.len() {
                self.notices.push("branch memory is full, so some saved plants do not show for now; they are kept".into());
                self.parked.insert(chunk, saved);
            }
        }
    }

    fn take_growths(&mut self, growths: &[Growth]) {
        self.latest_growth = growths.first().copied();
        for growth in growths {
            let name = self.herbarium.names().name(growth.species());
            self.notices.extend(growth.faults().map(|cause| format!("species `{name}`: {cause}")));
        }
    }

    fn take_branches(&mut self, bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
        let (chunks, have_left) = self.departing.pop_front()?;
        let (header, body) = bytes.split_at_checked(HEADER_RECORDS * size_of::<SavedBranch>())?;
        let mut rest = &bytemuck::pod_collect_to_vec::<u8, SavedBranch>(body)[..];
        let mut encoded = Vec::new();
        for (chunk, count) in chunks.iter().zip(bytemuck::pod_collect_to_vec::<u8, u32>(header)) {
            let parked = self.parked.get(chunk).map_or(&[][..], Vec::as_slice);
            encoded.push(records::encode(&[parked, rest.split_off(..count as usize)?].concat()));
            if have_left {
                self.parked.remove(chunk);
                self.counts.remove(chunk);
            }
        }
        Some(encoded)
    }
}

/// The loaded columns take turns, each with its chunks nearest the view's height.
fn chunks_to_sow(world: &World, view: ChunkPos) -> Vec<ChunkPos> {
    let tick = world.metadata.tick + 1;
    if world.metadata.is_empty || !tick.is_multiple_of(SOWING_EVERY) {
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
