//! The world's content, read from RON and compiled to tables.

use serde::Deserialize;
use tilewood_framegraph::{Assets, Diagnostic, Diagnostics, Fragment, Inputs, SourceFile};

use crate::materials::Materials;
use crate::save::Metadata;
use crate::survey::Column;
use crate::terrain::Terrain;
use crate::tile::MaterialId;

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

    /// The name and the turf of a column's biome.
    pub fn biome(&self, column: &Column) -> (&str, MaterialId) {
        self.terrain.biome(column.climate())
    }

    pub(crate) fn upload(&self, inputs: &mut Inputs) {
        self.materials.upload(inputs);
        inputs.set_data("terrain", &[self.terrain.table]);
    }
}

/// Parses each of `fragments`, and returns those that are sound. Errors name the `kind` of thing.
pub fn named_parts<'f, T: Deserialize<'f>>(
    file: &'f SourceFile,
    kind: &str,
    fragments: &[Fragment<'f>],
    errors: &mut Diagnostics,
) -> Vec<(Fragment<'f>, T)> {
    let parse = |&fragment: &Fragment<'f>| {
        let parsed = file.parse_part(fragment).map_err(|error: Diagnostic| error.within(kind));
        errors.keep(parsed).map(|value| (fragment, value))
    };
    fragments.iter().filter_map(parse).collect()
}
