//! The numbers and the records that the host and the shaders share.

use glam::{IVec2, IVec3};
use tilewood_framegraph::{Interface, gpu_struct};

use super::chunk::WORDS;
use super::ring::slots_across;
use super::space::{BlockBox, HEIGHT, WIDTH};
use super::viewport::Viewport;

/// The most chunks that are generated, restored or copied out in one run.
pub(super) const MAX_TRANSFERS: usize = 16;
/// The most chunks that are meshed in one run.
pub(super) const MAX_MESHED: usize = 32;
pub(super) const MAX_FINE_SLOTS: usize =
    slots_across(Viewport::MAX_DETAIL_DISTANCE).pow(2) as usize;
pub(super) const MAX_COARSE_SLOTS: usize = slots_across(Viewport::MAX_DISTANCE).pow(2) as usize;
/// In place of a region's block: each of its cells has its own.
pub(super) const EACH_ITS_OWN: u32 = 0xFFFF;

gpu_struct! {
    /// A chunk for a node to work on.
    pub(super) struct ChunkJob {
        pub(super) chunk: IVec2,
        /// Where its least column is in the volume.
        pub(super) corner: IVec2,
        /// Its slot in the coarse volume, which also has its mesh and its skyline.
        pub(super) home: IVec2,
        /// The index of its slot in the volume.
        pub(super) slot: u32,
        /// A bit for each of the 3×3 chunks round it that the volume holds, x running fastest.
        pub(super) neighbours: u32,
    }

    /// Two chunks of the fine volume for a step of the automaton.
    pub(super) struct FlowJob {
        pub(super) corner: IVec2,
        /// From the first to the second: along x or along z.
        pub(super) along: IVec2,
        pub(super) sections: u32,
        pub(super) salt: u32,
    }

    /// A box of the fine volume to set or to read.
    pub(super) struct Region {
        pub(super) low: IVec3,
        pub(super) block: u32,
        pub(super) size: IVec3,
        /// How many edits came before it.
        pub(super) edition: u32,
        /// Where `low` is in the volume, round which the box may wrap.
        pub(super) corner: IVec2,
        pub(super) unused: IVec2,
    }
}

pub(super) fn declare(interface: &mut Interface, viewport: Viewport) {
    let fine = slots_across(viewport.detail_distance()) as u32;
    let coarse = slots_across(viewport.distance()) as u32;
    let spare_rows = (MAX_TRANSFERS as u32).div_ceil(fine);
    interface.size("volume_size", &[fine, fine + spare_rows].map(|slots| slots * WIDTH as u32));
    let integers = [
        ("WIDTH", WIDTH as u32),
        ("HEIGHT", HEIGHT as u32),
        ("SECTIONS", (HEIGHT / WIDTH) as u32),
        ("CHUNK_WORDS", WORDS as u32),
        ("FINE_ACROSS", fine),
        ("COARSE_ACROSS", coarse),
        ("MAX_FINE_SLOTS", MAX_FINE_SLOTS as u32),
        ("MAX_COARSE_SLOTS", MAX_COARSE_SLOTS as u32),
        ("MAX_TRANSFERS", MAX_TRANSFERS as u32),
        ("MAX_MESHED", MAX_MESHED as u32),
        ("MAX_REGION_CELLS", BlockBox::MAX_PIECE_VOLUME as u32),
        ("EACH_ITS_OWN", EACH_ITS_OWN),
        ("PAGE_QUADS", 256),
        // The most that a chunk can need: six faces to each block, where two kinds alternate.
        ("MAX_CHUNK_PAGES", 6 * HEIGHT as u32),
    ];
    let module = interface.module("voxels");
    for (name, value) in integers {
        module.integer(name, value);
    }
    module.structure::<ChunkJob>().structure::<FlowJob>().structure::<Region>();
}
