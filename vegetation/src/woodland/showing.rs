//! What a frame is told about the stands: their sites in batches, for the GPU to cull.

use glam::Vec2;
use tilewood_framegraph::{Data, Inputs, Interface, gpu_struct, handles};
use tilewood_world::Jobs;
use tilewood_world::landscape::Sight;

use super::sites::SITES;
use super::stands::{SLOTS, Stands};

/// One bit of a word for each.
const BATCH_SITES: usize = 32;
const BATCHES_IN_STAND: usize = SITES / BATCH_SITES;
const MAX_BATCHES: usize = 1 << 15;

gpu_struct! {
    struct ShownStand {
        /// In the frame's space.
        corner: Vec2,
        slot: u32,
        layer: u32,
        side: f32,
        growth: f32,
    }
}

handles! {
    const HANDLES;
    const SHOWN: Data<ShownStand> = Data::new("shown_stands").up_to(SLOTS);
    const BATCHES: Jobs<u32> = Jobs::new(["has_plants", "batches", "batch_count"], MAX_BATCHES);
    const TOTAL: Data<u32> = Data::new("batch_total");
}

pub(super) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("woodland");
    module.integer("STAND_SLOTS", SLOTS as u32).integer("BATCH_SITES", BATCH_SITES as u32);
    module.integer("MAX_BATCHES", MAX_BATCHES as u32).structure::<ShownStand>();
}

/// Near stands come first, so that their plants hide the others before those are shaded.
pub(super) fn feed(stands: &mut Stands, sight: &Sight, at_once: bool, inputs: &mut Inputs) {
    let mut shown = stands.show(sight, at_once);
    shown.sort_by_cached_key(|(stand, _)| sight.distance(stand.square) as u32);
    let batches = shown.iter().enumerate().flat_map(|(index, (stand, _))| {
        let share = stands.storeys()[stand.layer].share_drawn(sight.distance(stand.square));
        let count = (share * BATCHES_IN_STAND as f64).ceil() as usize;
        (0..count).map(move |batch| (index * BATCHES_IN_STAND + batch) as u32)
    });
    let batches: Vec<_> = batches.take(MAX_BATCHES).collect();
    BATCHES.set(inputs, &batches);
    TOTAL.set(inputs, &[batches.len() as u32]);
    let rows = shown.iter().map(|(stand, tenancy)| ShownStand {
        corner: sight.in_frame(stand.square.corner()),
        slot: tenancy.slot,
        layer: stand.layer as u32,
        side: stand.square.side() as f32,
        growth: tenancy.growth,
    });
    SHOWN.set(inputs, &rows.collect::<Vec<_>>());
}
