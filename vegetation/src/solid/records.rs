//! Solid plants as the GPU holds them. Lengths are tiles from the root: x right, y up, z nearer.

use bytemuck::Zeroable;
use glam::{UVec2, Vec3};
use tilewood_framegraph::{HostModule, gpu_struct};

use crate::records::{TREE_SITES, causes};

/// A run grows one form on each site that has a tree's room.
pub(super) const BATCH: usize = TREE_SITES as usize;
pub(super) const MAX_FORMS: usize = 256;
/// The rods and clumps that one form has room for, and that all have together.
const ROOM: [(&str, u32); 4] = [
    ("MAX_FORM_RODS", 1 << 14),
    ("MAX_FORM_CLUMPS", 1 << 12),
    ("MAX_SOLID_RODS", 1 << 17),
    ("MAX_SOLID_CLUMPS", 1 << 15),
];

gpu_struct! {
    /// The forms to grow in one run.
    pub(super) struct SolidOrder {
        species: [u32; BATCH],
        seeds: [u32; BATCH],
        first_form: u32,
        count: u32,
    }

    /// One specimen of a species in three dimensions: a range of rods and one of clumps.
    pub struct SolidForm {
        /// The corners of the box round the axes of its rods.
        low: Vec3,
        species: u32,
        high: Vec3,
        symbols: u32,
        /// A cylinder round the root that holds all of it.
        reach: f32,
        bottom: f32,
        top: f32,
        segments: u32,
        /// Of its rods and of its clumps.
        first: UVec2,
        count: UVec2,
        faults: u32,
        is_alive: u32,
        unused: UVec2,
    }

    /// A tapered branch with round ends.
    struct SolidRod {
        base: Vec3,
        base_radius: f32,
        tip: Vec3,
        tip_radius: f32,
        form: u32,
        material: u32,
        /// The rod that it grows from, counted from 1 within its form; 0 for the ground.
        parent: u32,
        /// From 0, deep in the crown, to 1 under the open sky.
        openness: f32,
    }

    /// An upright ellipsoid of leaves. It shares the meaning of four fields with a rod.
    struct SolidClump {
        centre: Vec3,
        radius: f32,
        half_height: f32,
        form: u32,
        material: u32,
        parent: u32,
        openness: f32,
        unused: [u32; 3],
    }
}

pub(super) fn declare(module: &mut HostModule) {
    for (name, room) in ROOM {
        module.integer(name, room);
    }
    module.integer("MAX_FORMS", MAX_FORMS as u32).structure::<SolidOrder>();
    module.structure::<SolidForm>().structure::<SolidRod>().structure::<SolidClump>();
}

impl SolidOrder {
    pub fn new(first_form: usize, specimens: &[(u8, u32)]) -> Self {
        let (first_form, count) = (first_form as u32, specimens.len() as u32);
        let mut order = Self { first_form, count, ..Self::zeroed() };
        for (site, &(species, seed)) in specimens.iter().enumerate() {
            (order.species[site], order.seeds[site]) = (species.into(), seed);
        }
        order
    }
}

impl SolidForm {
    /// The length of its derived word.
    pub fn symbols(&self) -> u32 {
        self.symbols
    }

    /// The lines that its turtle drew.
    pub fn segments(&self) -> u32 {
        self.segments
    }

    /// The least x, y and z of those lines and of its root, and then the greatest.
    pub fn bounds(&self) -> [f32; 6] {
        bytemuck::cast([self.low, self.high])
    }

    /// Why it could not be derived or interpreted.
    pub fn failure(&self) -> Option<&'static str> {
        self.fault().filter(|_| self.is_alive == 0)
    }

    /// Its failure, or else why a part of it is missing.
    pub fn fault(&self) -> Option<&'static str> {
        causes(self.faults, self.symbols).next()
    }
}
