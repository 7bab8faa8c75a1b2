//! What a world of blocks shares with a graph, and what it demands so that no edit damages a save.

use tilewood_framegraph::{
    Condition, Data, Declaration, Download, Duty, Format, Inputs, Interface, Need, handles,
};

use super::chunk::WORDS;
use super::records::{
    ChunkJob, FlowJob, MAX_COARSE_SLOTS, MAX_FINE_SLOTS, MAX_MESHED, MAX_TRANSFERS, Region,
};
use super::space::{BlockBox, HEIGHT};
use crate::jobs::Jobs;

/// A box for some nodes to work on, with its size, and a condition for there being one.
#[derive(Clone, Copy)]
pub(super) struct BoxJob(Jobs<Region>);

impl BoxJob {
    const fn new(names: [&'static str; 3]) -> Self {
        Self(Jobs::new(names, 1))
    }

    /// Its size goes to the graph as x, z and y, the order in which cells lie.
    pub fn set(self, inputs: &mut Inputs, region: Option<Region>) {
        self.0.set(inputs, region.as_slice());
        let size = region.map(|region| region.size.as_uvec3()).unwrap_or_default();
        self.0.count.set(inputs, &[size.x, size.z, size.y]);
    }
}

impl Declaration for BoxJob {
    fn declare(&self, interface: &mut Interface) {
        self.0.declare(interface);
    }
}

type Chunks = Jobs<ChunkJob>;

handles! {
    pub(super) const HANDLES;
    pub(super) const SIMULATING: Condition = Condition::new("simulating");
    pub(super) const PREPARING: Condition = Condition::new("preparing");
    pub(super) const STARTING: Condition = Condition::new("starting");

    pub(super) const STORED: Chunks = Jobs::new(["storing", "stored", "stored_count"], MAX_TRANSFERS);
    pub(super) const OUTGOING: Download<u32> = Download::new("store_chunks_download");
    pub(super) const RESTORED: Chunks =
        Jobs::new(["restoring", "restored", "restored_count"], MAX_TRANSFERS);
    pub(super) const INCOMING: Data<u16> = Data::new("incoming_blocks").up_to(MAX_TRANSFERS * WORDS * 2);
    pub(super) const GENERATED: Chunks =
        Jobs::new(["generating", "generated", "generated_count"], MAX_TRANSFERS);

    pub(super) const EDITED: BoxJob = BoxJob::new(["editing", "edited", "edited_size"]);
    pub(super) const EDIT_BLOCKS: Data<u16> = Data::new("edit_blocks").up_to(BlockBox::MAX_PIECE_VOLUME);
    pub(super) const FLOWED: Jobs<FlowJob> =
        Jobs::new(["flowing", "flowed", "flowed_count"], MAX_FINE_SLOTS);
    /// The step's number, in two words. The shaders add each fine slot's changed sections.
    pub(super) const STIRRED: Data<u32> = Data::new("stirred").up_to(2 + MAX_FINE_SLOTS);
    pub(super) const STIRRINGS: Download<u32> = Download::new("flow_download");

    pub(super) const COARSENED: Chunks =
        Jobs::new(["coarsening", "coarsened", "coarsened_count"], MAX_FINE_SLOTS + MAX_TRANSFERS);
    pub(super) const FINE_LIT: Chunks =
        Jobs::new(["lighting_fine", "fine_lit", "fine_lit_count"], MAX_FINE_SLOTS);
    pub(super) const COARSE_LIT: Chunks =
        Jobs::new(["lighting_coarse", "coarse_lit", "coarse_lit_count"], MAX_COARSE_SLOTS);
    pub(super) const FINE_MESHED: Chunks =
        Jobs::new(["meshing_fine", "fine_meshed", "fine_meshed_count"], MAX_MESHED);
    pub(super) const COARSE_MESHED: Chunks =
        Jobs::new(["meshing_coarse", "coarse_meshed", "coarse_meshed_count"], MAX_MESHED);

    pub(super) const INSPECTED: BoxJob = BoxJob::new(["inspecting", "inspect_region", "inspect_size"]);
    pub(super) const WATCHED: BoxJob = BoxJob::new(["watching", "watch_region", "watch_size"]);
    pub(super) const LISTED: Chunks = Jobs::new(["listing", "listed", "listed_count"], 1);
}

const MIXED_UP: &str = "chunks would be saved with another chunk's blocks";
const LOST: &str = "chunks that leave the view would be lost";
/// A chunk may take the slot of one that leaves in the same run.
const ARRIVALS: &[&str] = &["restore_chunks", "generate_chunks"];

pub(super) const DEMANDS: &[&dyn Declaration] = &[
    &Need::array("cells", Format::R32Uint, "volume_size", HEIGHT as u32)
        .irreplaceable()
        .otherwise(MIXED_UP),
    &Need::buffer::<u32>("outgoing_blocks", "MAX_TRANSFERS * CHUNK_WORDS").otherwise(LOST),
    &Duty::whenever(STORED.condition, &["store_chunks"], LOST).before(ARRIVALS),
    &Duty::whenever(STORED.condition, &[OUTGOING.node()], LOST)
        .returning("stored_count * CHUNK_WORDS * 4"),
    &Duty::whenever(RESTORED.condition, &["restore_chunks"], MIXED_UP),
    &Duty::whenever(GENERATED.condition, &["generate_chunks"], MIXED_UP),
    &Duty::only_when(EDITED.0.condition, &["edit"], "an edit would be made again, in other chunks"),
];
