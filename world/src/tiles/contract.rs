//! What the world depends on in a graph, so that no edit of one can damage a save.

use tilewood_framegraph::{
    Condition, Count, Data, Declaration, Download, Duty, Format, Need, handles,
};

use super::chunk::ChunkData;
use super::streaming::{MAX_ARRIVALS, Transfers};
use super::tile::Tile;

handles! {
    pub(super) const HANDLES;
    pub(super) const SIMULATING: Condition = Condition::new("simulating");
    pub(super) const GENERATING: Condition = Condition::new("generating");
    pub(super) const RESTORING: Condition = Condition::new("restoring");
    pub(super) const STORING: Condition = Condition::new("storing");
    pub(super) const ARRIVALS: Count = Count::new("arrivals");
    pub(super) const DEPARTURES: Count = Count::new("departures");
    pub(super) const INCOMING_TILES: Data<Tile> =
        Data::new("incoming_tiles").up_to(MAX_ARRIVALS * ChunkData::TILES);
    pub(super) const INCOMING_FIELDS: Data<u32> =
        Data::new("incoming_fields").up_to(MAX_ARRIVALS * ChunkData::FIELD_WORDS);
    pub(super) const INCOMING_STATES: Data<u32> =
        Data::new("incoming_states").up_to(MAX_ARRIVALS * ChunkData::STATE_WORDS);
    pub(super) const OUTGOING_TILES: Download<Tile> = Download::new("store_chunks_download");
}

impl Transfers {
    /// Holds in a run that copies chunks out.
    pub const STORING: Condition = STORING;
    /// One of these holds in each run in which chunks move.
    pub const CONDITIONS: [Condition; 3] = [GENERATING, RESTORING, STORING];
}

/// The nodes that change tiles. A chunk counts as loaded from the start of the run that it arrives
/// in, so these would find the tiles of the chunk that had its slot before, and carry them into its
/// neighbours.
const CHANGERS: &[&str] = &[
    "rain",
    "lightning",
    "edit",
    "undo",
    "fire",
    "transform",
    "fluid_quarter",
    "soil_water",
    "timber_move",
    "heat",
    "current",
    "current_lift",
    "blast_throw",
    "surge_down",
    "surge_up",
    "surge_across",
    "surge_back",
];
/// Those of them that have no condition of their own, beyond a passing tick.
const AUTOMATA: &[&str] = CHANGERS.split_at(4).1;

const MIXED_UP: &str = "chunks would be saved with another chunk's tiles";
const LOST: &str = "chunks that leave the view would be lost";

pub(super) const DEMANDS: &[&dyn Declaration] = &[
    &Need::texture("tiles", Format::R32Uint, "world_size").irreplaceable().otherwise(MIXED_UP),
    &Need::buffer::<Tile>("outgoing_tiles", "(CHUNK, CHUNK, MAX_DEPARTURES)").otherwise(LOST),
    &Duty::whenever(GENERATING, &["select_variants"], MIXED_UP).before(CHANGERS),
    &Duty::whenever(RESTORING, &["restore_chunks"], MIXED_UP).before(CHANGERS),
    &Duty::whenever(STORING, &["store_chunks"], LOST),
    &Duty::whenever(STORING, &[OUTGOING_TILES.node()], LOST)
        .returning("departures * CHUNK * CHUNK * 4"),
    &Duty::always(&["upload_clock", "upload_slots", "upload_materials"], MIXED_UP),
    &Duty::only_when(
        SIMULATING,
        AUTOMATA,
        "tiles would move in the middle of a save, and be stored twice or not at all",
    ),
];
