//! What the plants depend on in a graph, so that no edit of one can damage a save.

use glam::UVec4;
use tilewood_framegraph::{Condition, Declaration, Download, Duty, Need, handles};
use tilewood_world::{Step, Transfers};

use crate::records::{Branch, BranchRange, Growth, Life, Placements, Pose, SavedBranch};

handles! {
    pub(super) const HANDLES;
    pub(super) const ALLOCATING: Condition =
        Condition::new("allocating").whenever(&Transfers::CONDITIONS);
    pub(super) const PLACEMENTS: Download<Placements> = Download::new("allocate_branches_download");
    pub(super) const GROWTHS: Download<Growth> = Download::new("expand_plants_download");
    pub(super) const OUTGOING_BRANCHES: Download<SavedBranch> =
        Download::new("store_branches_download");
}

/// These step every branch that has a range, whether or not it has been restored into it.
const CHANGERS: &[&str] = &["grow", "sway", "fell", "strain", "leaf_buds", "soil_roots"];

const LOST: &str = "saved plants would be lost";
const SCARRED: &str = "what happens to one plant would scar another";

pub(super) const DEMANDS: &[&dyn Declaration] = &[
    &Need::buffer::<BranchRange>("branch_ranges", "MAX_SLOTS").irreplaceable().otherwise(LOST),
    &Need::buffer::<Branch>("branches", "POOL").irreplaceable().otherwise(LOST),
    &Need::buffer::<Pose>("poses", "POOL").irreplaceable().otherwise(LOST),
    &Need::buffer::<Life>("lives", "POOL").irreplaceable().otherwise(LOST),
    &Need::buffer::<u32>("scars", "POOL * 8").irreplaceable().otherwise(LOST),
    &Need::buffer::<u32>("live_pages", "POOL / PAGE + 3").persistent().otherwise(LOST),
    &Need::buffer::<SavedBranch>("outgoing_branches", "HEADER_RECORDS + POOL").otherwise(LOST),
    &Need::buffer::<UVec4>("outlines", "POOL").persistent().otherwise(SCARRED),
    &Need::buffer::<u32>("cover", "world_size").persistent().otherwise(SCARRED),
    &Duty::whenever(ALLOCATING, &["allocate_branches", "restore_branches"], LOST).before(CHANGERS),
    &Duty::whenever(ALLOCATING, &[PLACEMENTS.node()], LOST),
    &Duty::whenever(Transfers::STORING, &["store_branches"], LOST).before(CHANGERS),
    &Duty::whenever(Transfers::STORING, &[OUTGOING_BRANCHES.node()], LOST)
        .returning("outgoing_branch_bytes"),
    &Duty::only_when(Step::SIMULATING, CHANGERS, "plants would change in the middle of a save"),
];
