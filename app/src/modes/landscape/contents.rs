//! The terrain's parameters, the plants and the sky.

use tilewood_framegraph::{Assets, Diagnostics};
use tilewood_lighting::Sky;
use tilewood_vegetation::Woodland;
use tilewood_world::Metadata;
use tilewood_world::landscape::Terrain;

use crate::failure::Outcome;
use crate::modes::terrain_file;

pub struct Contents {
    pub(super) terrain: Terrain,
    pub(super) woodland: Woodland,
    pub(super) sky: Sky,
    pub(super) terrain_file: Option<String>,
}

impl Contents {
    pub fn load(assets: &Assets, world: &Metadata) -> Outcome<Self> {
        let mut errors = Diagnostics::default();
        let terrain = errors.keep(Terrain::load(assets, world));
        let woodland = errors.keep(Woodland::load(assets));
        let sky = errors.keep(Sky::load(assets));
        let ((terrain, woodland), sky) = terrain.zip(woodland).zip(sky).ok_or(errors)?;
        let terrain_file = terrain_file::words(assets, Terrain::FILE);
        Ok(Self { terrain, woodland, sky, terrain_file })
    }
}
