//! The host's side of the plants: what each run is told about them, and what it reports.

mod contract;
mod ledger;
mod nursery;

use tilewood_framegraph::{Diagnostics, Inputs, Interface, Readback};
use tilewood_world::{Materials, Step, TilePos, World};

use self::contract::{ALLOCATING, GROWTHS, OUTGOING_BRANCHES, PLACEMENTS};
use self::ledger::Ledger;
pub use self::nursery::Planting;
use crate::herbarium::Herbarium;
use crate::records::{self, Growth, POOL};
use crate::solid;
use crate::species::Species;

/// The host's side of the plants.
#[derive(Debug)]
pub struct Flora {
    herbarium: Herbarium,
    ledger: Ledger,
    /// Whether the latest run owes the ledger a report.
    allocates: bool,
    free_branches: u32,
    latest_growth: Option<Growth>,
    notices: Vec<String>,
}

impl Flora {
    /// The branches that all loaded chunks can have together.
    pub const CAPACITY: u32 = POOL;

    /// Offers the plants' data and WGSL definitions to the graph.
    pub fn declare(interface: &mut Interface) {
        Herbarium::declare(interface);
        records::declare(interface);
        solid::declare(interface);
        ledger::declare(interface);
        nursery::declare(interface);
        interface.declare(contract::HANDLES).declare(contract::DEMANDS);
    }

    /// No plants are loaded yet.
    pub fn new(herbarium: Herbarium, inputs: &mut Inputs) -> Self {
        herbarium.upload(inputs);
        Self {
            herbarium,
            ledger: Ledger::default(),
            allocates: false,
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
        let arrivals = nursery::feed(world, step, view, planting, inputs);
        self.allocates = !arrivals.is_empty() || !step.transfers.stored.is_empty();
        ALLOCATING.set(inputs, self.allocates);
        self.ledger.feed_departures(&step.transfers, inputs);
        if self.allocates {
            self.ledger.expect(arrivals);
        }
    }

    /// Takes back the latest [`feed`](Self::feed), of a run that moved no chunks and was refused.
    pub fn forget_run(&mut self) {
        if std::mem::take(&mut self.allocates) {
            self.ledger.forget_latest();
        }
    }

    /// Takes a readback, and returns whether it is the plants'. Fails if it has branches that are not whole.
    pub fn receive(&mut self, readback: &Readback, world: &mut World) -> Result<bool, String> {
        let incomplete = || format!("`{}` did not return all that it should", readback.node);
        if let Some(placements) = PLACEMENTS.read(readback) {
            let placements = placements.first().ok_or_else(incomplete)?;
            self.free_branches = placements.free_branches;
            self.ledger.take_placements(placements, &mut self.notices);
        } else if let Some(growths) = GROWTHS.read(readback) {
            self.take_growths(&growths);
        } else if let Some(records) = OUTGOING_BRANCHES.read(readback) {
            let plants = self.ledger.take_branches(&records, &mut self.notices);
            world.receive_plants(plants.ok_or_else(incomplete)?)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    fn take_growths(&mut self, growths: &[Growth]) {
        self.latest_growth = growths.first().copied();
        for growth in growths {
            let name = self.herbarium.names().name(growth.species());
            self.notices.extend(growth.faults().map(|cause| format!("species `{name}`: {cause}")));
        }
    }
}
