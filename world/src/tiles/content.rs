//! The world's content, read from RON and compiled to tables.

use tilewood_framegraph::{Assets, Diagnostics, Inputs, SourceFile};

use crate::content::materials::MaterialId;
use crate::content::materials::Materials;
use crate::save::Metadata;
use crate::tiles::survey::Column;
use crate::tiles::terrain::Terrain;

/// Materials and terrain, numbered for one world.
#[derive(Debug)]
pub struct Content {
    pub(crate) materials: Materials,
    pub(crate) terrain: Terrain,
}

impl Content {
    /// Reads `world/data/`. A world that has terrain parameters of its own keeps them, so that
    /// new chunks go on fitting the old ones.
    pub fn load(assets: &Assets, world: &Metadata) -> Result<Self, Diagnostics> {
        let materials = Materials::load(assets, world.materials.clone())?;
        let file = match world.terrain.as_str() {
            "" => assets.read(Self::TERRAIN)?,
            saved => SourceFile::new("the terrain stored in the world", saved),
        };
        Ok(Self {
            terrain: Terrain::compile(&file, &materials, world.generator_version)?,
            materials,
        })
    }

    /// The path of the terrain's parameters among the assets.
    pub const TERRAIN: &str = "world/data/terrain.ron";

    /// The materials.
    pub fn materials(&self) -> &Materials {
        &self.materials
    }

    /// The underground regions that are not generated, since a material of theirs is
    /// [left out](Materials::left_out).
    pub fn regions_left_out(&self) -> &[String] {
        self.terrain.regions_left_out()
    }

    /// The name and the turf of a column's biome.
    pub fn biome(&self, column: &Column) -> (&str, MaterialId) {
        self.terrain.biome(column.climate())
    }

    pub(crate) fn upload(&self, inputs: &mut Inputs) {
        self.materials.upload(inputs);
        self.terrain.upload(inputs);
    }
}
