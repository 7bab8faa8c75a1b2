//! The generator's parameters, from `world/data/voxels/terrain.ron`.

mod file;
mod reader;
mod table;

use bytemuck::Zeroable;
use tilewood_framegraph::{
    Assets, Data, Diagnostics, Inputs, Interface, Location, SourceFile, handles,
};

use self::file::{File, Tree};
use self::reader::Reader;
use self::table::{MAX_BIOMES, MAX_ORES, MAX_TREES, SPECIMENS, TerrainTable};
use super::blocks::{BlockId, Blocks};
use crate::save::Metadata;

handles! {
    const HANDLES;
    const TABLE: Data<TerrainTable> = Data::new("terrain");
}

/// What a world's land is generated from.
#[derive(Debug)]
pub struct Terrain {
    table: TerrainTable,
    text: String,
    species: Vec<(String, Location)>,
}

impl Terrain {
    /// The path of the parameters among the assets.
    pub const FILE: &str = "world/data/voxels/terrain.ron";

    /// A world that has parameters of its own keeps them, so that new chunks fit the old ones.
    pub fn load(assets: &Assets, world: &Metadata, blocks: &Blocks) -> Result<Self, Diagnostics> {
        let file = match world.terrain.as_str() {
            "" => assets.read(Self::FILE)?,
            saved => SourceFile::new("the terrain stored in the world", saved),
        };
        let parts: File<'_> = file.parse()?;
        let mut reader = Reader::new(&file, blocks, !world.terrain.is_empty());
        let mut table = TerrainTable::zeroed();
        table.seed = (world.seed ^ world.seed >> 32) as u32;
        table.is_empty = world.is_empty.into();

        for (part, land) in reader.list("land", &[parts.land], 1..=1) {
            reader.land(part, &land, &mut table);
        }
        for (part, ore) in reader.list("ore", &parts.ores, 0..=MAX_ORES) {
            table.ores[table.ore_count as usize] = reader.ore(part, &ore);
            table.ore_count += 1;
        }
        let mut species = Vec::new();
        for (part, tree) in reader.list::<Tree>("tree", &parts.trees, 0..=MAX_TREES) {
            table.trees[table.tree_count as usize] = reader.tree(part, &tree);
            table.tree_count += 1;
            species.push((tree.species, file.locate_word(part, "species")));
        }
        for (part, biome) in reader.list("biome", &parts.biomes, 1..=MAX_BIOMES) {
            table.biomes[table.biome_count as usize] = reader.biome(part, &biome);
            table.biome_count += 1;
        }
        reader.errors.or(Self { table, text: file.text().into(), species })
    }

    /// The solid forms that the generator needs, in order: a species, where it is named, and a seed.
    pub fn specimens(&self) -> impl Iterator<Item = (&str, &Location, u32)> {
        self.species.iter().flat_map(|(name, location)| {
            (1..=SPECIMENS).map(move |seed| (name.as_str(), location, seed))
        })
    }

    /// Whether a block is what a tree's trunk and limbs are made of.
    pub fn is_wood(&self, block: BlockId) -> bool {
        self.table.trees[..self.species.len()].iter().any(|tree| tree.wood == u32::from(block.0))
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn declare(interface: &mut Interface) {
        table::declare(interface.declare(HANDLES).module("voxels"));
    }

    pub(super) fn upload(&self, inputs: &mut Inputs) {
        TABLE.set(inputs, &[self.table]);
    }
}
