//! Blocks, terrain, trees and sky, numbered for one world.

use std::collections::BTreeSet;

use tilewood_framegraph::{Assets, Diagnostics};
use tilewood_lighting::Sky;
use tilewood_vegetation::{Herbarium, Shaping};
use tilewood_world::voxels::{BlockId, Blocks, Terrain};
use tilewood_world::{Archive, Content, Metadata, Names};

use crate::console;
use crate::failure::Outcome;
use crate::modes::terrain_file;
use crate::runtime::Engine;

const STAND_IN: &str = "oak";

pub struct Contents {
    pub blocks: Blocks,
    pub(super) terrain: Terrain,
    pub(super) trees: Shaping,
    pub(super) sky: Sky,
    pub(super) terrain_file: Option<String>,
    herbarium: Herbarium,
    /// Those that the world's own terrain names, and no file defines.
    lost_species: BTreeSet<String>,
}

impl Contents {
    pub fn load(assets: &Assets, metadata: &Metadata) -> Outcome<Self> {
        let blocks = Blocks::load(assets, metadata)?;
        let terrain = Terrain::load(assets, metadata, &blocks)?;
        // A species names the tile mode's materials, which tell its wood from its leaves.
        let tiles = Content::load(assets, &Metadata::new(0, true))?;
        let herbarium = Herbarium::load(assets, Names::default(), tiles.materials())?;

        let (mut errors, mut lost_species) = (Diagnostics::default(), BTreeSet::new());
        let specimens = terrain.specimens().filter_map(|(species, location, seed)| {
            let mut id = herbarium.id(species).map_err(|error| error.at(location));
            // A saved world must open all the same, and its terrain cannot be edited while it is shut.
            if id.is_err() && !metadata.terrain.is_empty() {
                lost_species.insert(species.to_owned());
                id = herbarium.id(STAND_IN).or(id);
            }
            Some((errors.keep(id)?, seed))
        });
        let specimens: Vec<_> = specimens.collect();
        let trees = Shaping::new(if metadata.is_empty { Vec::new() } else { specimens })?;
        let (sky, terrain_file) = (Sky::load(assets)?, terrain_file::words(assets, Terrain::FILE));
        Ok(errors.or(Self {
            blocks,
            terrain,
            trees,
            sky,
            terrain_file,
            herbarium,
            lost_species,
        })?)
    }

    /// Gives the graph the species, and tells the user of what has lost its definition.
    pub(super) fn introduce(&self, engine: &mut Engine) {
        Shaping::upload(&self.herbarium, &mut engine.inputs);
        for species in &self.lost_species {
            let notice = format!(
                "the species `{species}` is no longer defined; new land has `{STAND_IN}` for it"
            );
            engine.notices.once(notice);
        }
        let missing: Vec<&str> = self.blocks.missing().collect();
        if let Some((first, others)) = missing.split_first() {
            let what = match others.len() {
                0 => format!("the block `{first}` is"),
                more => format!("`{first}` and {more} more blocks are"),
            };
            engine.notices.once(format!("{what} no longer defined; the world keeps what it has"));
        }
    }
}

pub(super) fn free_unused_names(archive: &Archive, world: &mut Metadata) -> Outcome {
    let mut is_used = [false; Names::LIMIT];
    is_used[usize::from(BlockId::AIR.0)] = true;
    let chunks = archive.block_chunks()?;
    let bar = console::progress("looking for unused names", chunks.len());
    for chunk in bar.wrap_iter(chunks.into_iter()) {
        let Some(blocks) = archive.read_blocks(chunk)? else { continue };
        let named = blocks.iter().filter_map(|id| u8::try_from(id.0).ok());
        named.for_each(|id| is_used[usize::from(id)] = true);
    }
    // The world's own terrain goes on generating the blocks that it names.
    let is_generated = |name: &str| world.terrain.contains(&format!("{name:?}"));
    world.materials.retain(|id, name| is_used[usize::from(id)] || is_generated(name));
    Ok(())
}
