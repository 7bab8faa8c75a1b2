//! Materials, terrain, species and sky, numbered for one world.

use tilewood_framegraph::Assets;
use tilewood_lighting::Sky;
use tilewood_vegetation::{Flora, Herbarium};
use tilewood_world::{Archive, Content, MaterialId, Metadata, Names};

use crate::console;
use crate::failure::Outcome;
use crate::modes::terrain_file;
use crate::runtime::Notices;

/// Past this many, missing materials and species are only counted.
const MISSING_NAMED: usize = 4;

pub struct Contents {
    pub world: Content,
    pub(super) herbarium: Herbarium,
    pub(super) sky: Sky,
    pub(super) terrain_file: Option<String>,
}

impl Contents {
    pub fn load(assets: &Assets, metadata: &Metadata) -> Outcome<Self> {
        let world = Content::load(assets, metadata)?;
        let herbarium = Herbarium::load(assets, metadata.species.clone(), world.materials())?;
        let terrain_file = terrain_file::words(assets, Content::TERRAIN);
        Ok(Self { world, herbarium, sky: Sky::load(assets)?, terrain_file })
    }

    pub(super) fn report_missing(&self, notices: &mut Notices) {
        let materials = self.world.materials().missing().iter().map(|name| ("material", &**name));
        let mut missing = materials.chain(self.herbarium.missing().map(|name| ("species", name)));
        for (kind, name) in missing.by_ref().take(MISSING_NAMED) {
            notices.once(format!(
                "the {kind} `{name}` is no longer defined; the world keeps what it has of it"
            ));
        }
        if let more @ 1.. = missing.count() {
            notices.once(format!("{more} more materials or species are no longer defined"));
        }
        if let left_out @ [example, ..] = self.world.materials().left_out() {
            notices.once(format!(
                "{} built-in materials, such as `{example}`, are left out: yours leave no room for \
                 them among the {} of a world, or lack one that they need",
                left_out.len(),
                Names::LIMIT,
            ));
        }
        if let regions @ [_, ..] = self.world.regions_left_out() {
            notices.once(format!("without them there are no {}", regions.join(", ")));
        }
    }
}

pub(super) fn free_unused_names(archive: &Archive, world: &mut Metadata) -> Outcome {
    let (mut materials, mut species) = ([false; Names::LIMIT], [false; Names::LIMIT]);
    materials[usize::from(MaterialId::AIR.0)] = true;
    let chunks = archive.chunks()?;
    for chunk in
        console::progress("looking for unused names", chunks.len()).wrap_iter(chunks.into_iter())
    {
        let Some(data) = archive.read(chunk)? else { continue };
        let layers = data.tiles.iter().flat_map(|tile| [tile.block(), tile.wall()]);
        layers.for_each(|id| materials[usize::from(id.0)] = true);
        Flora::species_in(&data.plants).for_each(|id| species[usize::from(id)] = true);
    }
    // The world's own terrain goes on generating the materials that it names.
    let is_generated = |name: &str| world.terrain.contains(&format!("{name:?}"));
    world.materials.retain(|id, name| materials[usize::from(id)] || is_generated(name));
    world.species.retain(|id, _| species[usize::from(id)]);
    Ok(())
}
