//! A square of land that the GPU makes maps of: a page of ground, or a stand of plants.

use glam::IVec2;
use tilewood_framegraph::{HostModule, gpu_struct};

use super::space::{Square, UNITS_LOG2, to_units};

/// A plot's maps have a texel every 16 m, or this many a side if the plot is larger.
const MAP_SPANS: u32 = 32;
const MAP_STEP_LOG2: u32 = 4;
/// The mean height and the water's spread reach this many of the finest texels.
const MAP_REACH: u32 = 16;

gpu_struct! {
    /// One job for `graphs/landscape/maps.ron` and what follows it.
    pub struct Plot {
        /// In units, as is the side.
        corner: IVec2,
        side_log2: u32,
        /// A page's level, or a stand's layer.
        tier: u32,
        /// Where a stand's plants go.
        slot: u32,
        unused: u32,
    }
}

impl Plot {
    /// The most that one run takes.
    pub const MAX_IN_RUN: usize = 32;

    /// `tier` is a level or a layer.
    pub fn new(square: Square, tier: u32, slot: u32) -> Self {
        let (corner, side_log2) = (to_units(square.corner()), square.side_log2() + UNITS_LOG2);
        Self { corner, side_log2, tier, slot, unused: 0 }
    }

    pub(super) fn declare(module: &mut HostModule) {
        module.integer("MAX_PLOTS", Self::MAX_IN_RUN as u32).integer("MAP_SPANS", MAP_SPANS);
        module.integer("MAP_STEP_LOG2", MAP_STEP_LOG2 + UNITS_LOG2).integer("MAP_REACH", MAP_REACH);
        module.integer("MAP_SIDE", MAP_SPANS + 3);
        module.integer("LATTICE_SIDE", MAP_SPANS + 3 + 2 * MAP_REACH).structure::<Self>();
    }
}
