//! The generator's parameters as its shaders read them, and the sizes that they share with the graph.

use glam::{UVec2, UVec4, Vec3, Vec4};
use tilewood_framegraph::{HostModule, gpu_struct};

use crate::voxels::space::{HEIGHT, WIDTH};

pub(super) const MAX_BIOMES: usize = 16;
pub(super) const MAX_ORES: usize = 8;
pub(super) const MAX_TREES: usize = 16;
/// The forms that are grown of each tree.
pub(super) const SPECIMENS: u32 = 3;
/// How far a tree may reach from its root.
const TREE_REACH: u32 = 11;
/// The blocks between the points at which caves are sampled.
const LATTICE_STEP: u32 = 4;

gpu_struct! {
    /// Up to four things to choose from. The first whose bound a roll is below is taken.
    pub(super) struct Odds {
        pub(super) choices: UVec4,
        pub(super) bounds: Vec4,
    }

    pub(super) struct BiomeRow {
        /// The heights of its hills, mountains, dunes and mesas.
        pub(super) relief: Vec4,
        pub(super) climate: Vec3,
        pub(super) turf: u32,
        pub(super) strata: Odds,
        pub(super) trees: Odds,
        pub(super) shrubs: Odds,
        pub(super) waterside: Odds,
        pub(super) plants: Odds,
        pub(super) reefs: Odds,
        pub(super) patches: Odds,
        /// How much of a patch each of those covers.
        pub(super) patch_percents: UVec4,
        pub(super) soil: u32,
        pub(super) unused: u32,
        pub(super) also_unused: UVec2,
    }

    pub(super) struct OreRow {
        pub(super) block: u32,
        pub(super) below: i32,
        pub(super) share: f32,
        pub(super) unused: u32,
    }

    pub(super) struct TreeRow {
        pub(super) wood: u32,
        pub(super) leaves: u32,
        pub(super) height: f32,
        pub(super) spread: f32,
        pub(super) fullness: f32,
        pub(super) limbs: f32,
        pub(super) unused: UVec2,
    }

    pub(super) struct TerrainTable {
        pub(super) seed: u32,
        pub(super) is_empty: u32,
        pub(super) sea_level: i32,
        pub(super) snow_line: i32,
        pub(super) rock: u32,
        pub(super) deep_rock: u32,
        pub(super) water: u32,
        pub(super) shore: u32,
        pub(super) seabed: u32,
        pub(super) snow: u32,
        pub(super) biome_count: u32,
        pub(super) ore_count: u32,
        pub(super) tree_count: u32,
        pub(super) unused: u32,
        pub(super) also_unused: UVec2,
        pub(super) cave_plants: Odds,
        pub(super) biomes: [BiomeRow; MAX_BIOMES],
        pub(super) ores: [OreRow; MAX_ORES],
        pub(super) trees: [TreeRow; MAX_TREES],
    }
}

pub(super) fn declare(module: &mut HostModule) {
    let integers = [
        ("MAX_TREES", MAX_TREES as u32),
        ("SPECIMENS", SPECIMENS),
        ("STAMP_SIDE", 2 * TREE_REACH + 1),
        // The slope at the farthest root takes one more column.
        ("MAP_SIDE", WIDTH as u32 + 2 * (TREE_REACH + 1)),
        // Room for the sites on one map, and for the mark that ends them.
        ("TREE_LIST", 64),
        ("LATTICE_STEP", LATTICE_STEP),
        ("LATTICE_LEVELS", HEIGHT as u32 / LATTICE_STEP + 1),
    ];
    for (name, value) in integers {
        module.integer(name, value);
    }
    module.structure::<Odds>().structure::<BiomeRow>().structure::<OreRow>();
    module.structure::<TreeRow>().structure::<TerrainTable>();
}
