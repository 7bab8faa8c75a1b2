//! The plants' data as the GPU holds it.

use bytemuck::pod_collect_to_vec;
use glam::{IVec2, UVec2, Vec2, Vec4};
use tilewood_framegraph::{Download, Interface, gpu_struct, handles};
use tilewood_world::{ChunkPos, MAX_ARRIVALS, MAX_DEPARTURES, TilePos};

/// The branches that all loaded chunks can have together. Chunks get them in whole pages.
pub(crate) const POOL: u32 = 1 << 16;
const PAGE: u32 = 64;
/// The branches that one chunk can have. A cover key has 13 bits for the index.
pub(crate) const MAX_CHUNK_BRANCHES: u32 = 1 << 13;
/// Positions within a chunk's plants are 16-bit shares of this many tiles.
const POINT_RANGE: u32 = 512;
pub(crate) const KIND_SHIFT: u32 = 13;
const SPECIES_SHIFT: u32 = 24;
const ROOT: u32 = 0;
/// The lowest bits of a life's vitals are its state.
const STATE_MASK: u32 = 15;
const DEAD: u32 = 2;
const MAX_TURTLE_DEPTH: u32 = 256;

pub(crate) const TREE_SITES: u32 = 4;
/// For each layer: its sites in a chunk's width, and each site's room for symbols and for branches.
const SITES: [(&str, u32, u32, u32); 3] =
    [("TREE", TREE_SITES, 1 << 16, 4096), ("SHRUB", 8, 2048, 512), ("GROUND", 32, 512, 64)];

/// What can go wrong with one plant, by its bit.
const FAULTS: [(&str, &str); 7] = [
    (
        "TOO_MANY_SYMBOLS",
        "it grows past the limit of symbols (65536 for a tree, 2048 for a shrub, 512 for a ground plant); use fewer iterations",
    ),
    ("DIVISION_BY_ZERO", "a rule has a division by zero"),
    ("NOT_A_NUMBER", "a parameter becomes infinite or is no number"),
    ("TOO_DEEP", "its brackets nest deeper than 256"),
    (
        "TOO_MUCH_WORK",
        "deriving it takes more steps than this adapter allows; use fewer iterations",
    ),
    (
        "TOO_MANY_BRANCHES",
        "it is cut short at the limit of branches (4096 for a tree, 512 for a shrub, 64 for a ground plant)",
    ),
    (
        "TOO_MANY_LIMBS",
        "its solid form is cut short at the limit of 16384 rods and 4096 clumps, or of eight times that in all forms",
    ),
];

/// What the tripwire before a grammar with features raises: `DIVISION_BY_ZERO | NOT_A_NUMBER`.
const TRIPWIRE_FAULTS: u32 = 0b110;
const OUTDATED_SHADER: &str = "its contexts, cuts or modules of over 3 parameters need a newer \
    `shaders/vegetation/derive.wgsl`; export the assets again";

gpu_struct! {
    /// What does not change in a branch, a clump of leaves or a root.
    pub(crate) struct Branch {
        /// From the lowest bit: how far back its parent is (13), its kind (3), its paint (8), its species (8).
        pub link: u32,
        /// Its tip at rest, from its chunk's origin.
        pub rest: u32,
        /// Bytes: two widths or radii in eighths of a tile, a shade, and a depth layer.
        /// For a root: the number of records in its plant.
        pub shape: u32,
    }

    pub(crate) struct Pose {
        pub tip: u32,
        /// How far it and all its ancestors have turned from rest, in half turns.
        turn: u32,
        /// Its own bend, and the speed of that.
        swing: u32,
    }

    /// `vegetation/life.wgsl` packs and unpacks the first two.
    pub(crate) struct Life {
        pub vitals: u32,
        pub age: u32,
        /// Of a piece that has broken off: the base that it turns about, and its angle and the speed of that.
        pivot: u32,
        spin: u32,
        news: u32,
    }

    pub(crate) struct SavedBranch {
        pub branch: Branch,
        pub pose: Pose,
        pub life: Life,
        /// Four bits for each of 64 patches of bark or leaf.
        scars: [u32; 8],
    }

    pub(crate) struct BranchRange {
        chunk: IVec2,
        first: u32,
        count: u32,
    }

    /// A chunk that needs a range.
    pub(crate) struct Job {
        pub chunk: IVec2,
        /// Its part of `incoming_branches`.
        pub restored_first: u32,
        pub restored_count: u32,
    }

    pub(crate) struct Nursery {
        pub jobs: [Job; MAX_ARRIVALS],
        pub planted_at: IVec2,
        pub planted_species: u32,
        pub job_count: u32,
        /// Whether the jobs are chunks that are loaded already, and gain plants.
        pub are_loaded: u32,
        pub has_sprouts: u32,
        /// Whether the new plants start as seeds, and not grown.
        pub are_seeds: u32,
        /// The ticks of plant life that land which is sown has missed.
        pub absence: u32,
    }

    /// The allocator's decisions in one run.
    pub(crate) struct Placements {
        pub ranges: [BranchRange; MAX_ARRIVALS],
        /// Where each job's branches were before, if it was loaded already.
        previous: [BranchRange; MAX_ARRIVALS],
        departures: [BranchRange; MAX_DEPARTURES],
        pub skipped_plants: u32,
        pub free_branches: u32,
        unused: UVec2,
    }

    /// One plant while it is derived and interpreted.
    pub struct Growth {
        /// The least and greatest x and y, from its root.
        bounds: Vec4,
        root: IVec2,
        is_alive: u32,
        job: u32,
        species: u32,
        seed: u32,
        symbols: u32,
        /// Where its word starts in `words`.
        word: u32,
        segments: u32,
        branches: u32,
        /// Where its branches go in the pool.
        first: u32,
        faults: u32,
    }
}

handles! {
    const HANDLES;
    const RANGES: Download<BranchRange> = Download::new("inspect_ranges");
    const BRANCHES: Download<Branch> = Download::new("inspect_branches");
    const LIVES: Download<Life> = Download::new("inspect_lives");
}

pub(crate) fn declare(interface: &mut Interface) {
    let module = interface.declare(HANDLES).module("vegetation");
    module
        .integer("POOL", POOL)
        .integer("PAGE", PAGE)
        .integer("MAX_CHUNK_BRANCHES", MAX_CHUNK_BRANCHES);
    module
        .integer("POINT_RANGE", POINT_RANGE)
        .integer("KIND_SHIFT", KIND_SHIFT)
        .integer("SPECIES_SHIFT", SPECIES_SHIFT);
    module.integer("ROOT", ROOT).integer("MAX_TURTLE_DEPTH", MAX_TURTLE_DEPTH);
    module.integer("STATE_MASK", STATE_MASK).integer("DEAD", DEAD);
    for (layer, sites, symbols, branches) in SITES {
        module
            .integer(&format!("{layer}_SITES"), sites)
            .integer(&format!("{layer}_SYMBOLS"), symbols);
        module.integer(&format!("{layer}_BRANCHES"), branches);
    }
    module.integer("SITES", SITES.iter().map(|(_, sites, ..)| sites).sum());
    module
        .integer("SITE_SYMBOLS", SITES.iter().map(|(_, sites, symbols, _)| sites * symbols).sum());
    module.integer(
        "SITE_BRANCHES",
        SITES.iter().map(|(_, sites, _, branches)| sites * branches).sum(),
    );
    for (bit, (name, _)) in FAULTS.iter().enumerate() {
        module.integer(name, 1 << bit);
    }
    module
        .structure::<Branch>()
        .structure::<Pose>()
        .structure::<Life>()
        .structure::<SavedBranch>()
        .structure::<BranchRange>();
    module
        .structure::<Job>()
        .structure::<Nursery>()
        .structure::<Placements>()
        .structure::<Growth>();
}

impl Growth {
    /// The length of its derived word.
    pub fn symbols(&self) -> u32 {
        self.symbols
    }

    /// The lines that its turtle drew.
    pub fn segments(&self) -> u32 {
        self.segments
    }

    /// `[min_x, min_y, max_x, max_y]` of those lines, from its root.
    pub fn bounds(&self) -> [f32; 4] {
        self.bounds.to_array()
    }

    /// Why it could not be derived or interpreted. Being too large for branch memory is no failure.
    pub fn failure(&self) -> Option<&'static str> {
        self.faults().next().filter(|_| self.is_alive == 0)
    }

    pub(crate) fn species(&self) -> u8 {
        self.species as u8
    }

    pub(crate) fn faults(&self) -> impl Iterator<Item = &'static str> {
        causes(self.faults, self.symbols)
    }
}

/// The words for the fault bits of a plant whose word has so many symbols.
pub(crate) fn causes(faults: u32, symbols: u32) -> impl Iterator<Item = &'static str> {
    let is_outdated = faults == TRIPWIRE_FAULTS && symbols == 0;
    let bits = if is_outdated { 0 } else { faults };
    let raised = FAULTS.iter().enumerate().filter(move |(bit, _)| bits >> bit & 1 == 1);
    raised.map(|(_, (_, cause))| *cause).chain(is_outdated.then_some(OUTDATED_SHADER))
}

impl Branch {
    /// A plant is its root and the records up to the next.
    pub fn is_root(&self) -> bool {
        self.link >> KIND_SHIFT & 7 == ROOT
    }

    pub fn species(&self) -> u8 {
        (self.link >> SPECIES_SHIFT) as u8
    }
}

impl BranchRange {
    pub fn count(&self) -> u32 {
        self.count
    }
}

/// A plant in the loaded world.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plant {
    /// Its species' id.
    pub species: u8,
    /// The tile that it is rooted in.
    pub root: TilePos,
    /// Its branches, clumps and root.
    pub branches: u32,
    /// From 0, a seed, to 1, fully grown.
    pub growth: f32,
    /// Whether it has died, and only its remains are left.
    pub is_dead: bool,
}

impl Plant {
    /// The readbacks that [`list`](Self::list) takes, in its order.
    pub const READBACKS: [&str; 3] = [RANGES.node(), BRANCHES.node(), LIVES.node()];

    /// Every plant, from the bytes of the resources `branch_ranges`, `branches` and `lives`.
    pub fn list(ranges: &[u8], branches: &[u8], lives: &[u8]) -> Vec<Self> {
        let branches: Vec<(Branch, Life)> =
            pod_collect_to_vec(branches).into_iter().zip(pod_collect_to_vec(lives)).collect();
        let mut plants = Vec::new();
        for range in pod_collect_to_vec::<u8, BranchRange>(ranges) {
            let own = branches
                .get(range.first as usize..range.first as usize + range.count as usize)
                .unwrap_or_default();
            for plant in own.chunk_by(|_, (next, _)| !next.is_root()) {
                let (branch @ Branch { rest, .. }, life) = plant[0];
                let share = Vec2::new(f32::from(rest as i16), f32::from((rest >> 16) as i16))
                    / f32::from(i16::MAX);
                // Rounding may have left a root on a tile's border just short of it.
                let in_chunk = (share * POINT_RANGE as f32 + 0.1).floor().as_ivec2();
                let root = TilePos(ChunkPos(range.chunk).origin().0 + in_chunk);
                plants.push(Self {
                    species: branch.species(),
                    root,
                    branches: plant.len() as u32,
                    growth: f32::from(life.age as u16) / f32::from(u16::MAX),
                    is_dead: life.vitals & STATE_MASK == DEAD,
                });
            }
        }
        plants
    }
}
