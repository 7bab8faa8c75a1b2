//! Changes to the tiles and the plants.

use std::collections::BTreeMap;

use glam::{IVec2, UVec2};
use tilewood_vegetation::{Planting, Species};
use tilewood_world::{CHUNK, Edit, History, Patch, Stamp, Step, TilePos, TileRect};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::Simulation;

impl Simulation<Tiles> {
    pub fn edit(&mut self, edit: Edit) -> Outcome {
        let mut step = Step::default();
        step.edit = Some(edit);
        self.mode.run(step, None, &mut self.engine)
    }

    /// Applies the patches that `travel` takes from the history: [`History::undo`] or
    /// [`History::redo`]. Returns the one that is nearest to the view.
    pub fn travel(&mut self, travel: fn(&mut History) -> Vec<Patch>) -> Outcome<Option<TilePos>> {
        self.wait()?;
        let patches = travel(&mut self.mode.history);
        self.patch(&patches)?;
        let centre = self.view().tile().0.as_i64vec2();
        let places = patches.iter().map(|patch| patch.position());
        Ok(places.min_by_key(|place| (place.0.as_i64vec2() - centre).abs().max_element()))
    }

    /// Sets tiles, wherever they are: land that is not loaded is fetched for it.
    pub fn patch(&mut self, patches: &[Patch]) -> Outcome {
        /// With its margin, such a square fits any world texture.
        const SQUARE: i32 = 4 * CHUNK;
        let mut squares = BTreeMap::<[i32; 2], Vec<Patch>>::new();
        for patch in patches {
            squares
                .entry(patch.position().0.div_euclid(IVec2::splat(SQUARE)).into())
                .or_default()
                .push(*patch);
        }
        let mut has_left = false;
        for (square, patches) in squares {
            if !patches.iter().all(|patch| self.mode.world.is_loaded(patch.position().chunk())) {
                has_left = true;
                self.load_area(TileRect::new(
                    TilePos(IVec2::from(square) * SQUARE),
                    UVec2::splat(SQUARE as u32),
                ))?;
            }
            for batch in patches.chunks(Patch::PER_RUN) {
                let mut step = Step::default();
                step.patches = batch.into();
                self.mode.run(step, None, &mut self.engine)?;
            }
        }
        if has_left { self.settle() } else { Ok(()) }
    }

    /// The tiles of an area that is loaded.
    pub fn copy(&mut self, area: TileRect) -> Outcome<Stamp> {
        let snapshot = self.snapshot()?;
        Ok(Stamp::copy(area, self.mode.world.content().materials(), |tile| snapshot.tile(tile))?)
    }

    /// What pasting a stamp on an area that is loaded would do.
    pub fn patches_for(&mut self, stamp: &Stamp, corner: TilePos) -> Outcome<Vec<Patch>> {
        let snapshot = self.snapshot()?;
        let patches = stamp
            .patches(corner, self.mode.world.content().materials(), |tile| snapshot.tile(tile));
        Ok(patches.map_err(|error| error.within("cannot paste the stamp"))?)
    }

    pub fn plant(&mut self, species: &str, root: TilePos) -> Outcome {
        let planting = Planting::new(self.mode.flora.herbarium().id(species)?, root);
        self.mode.run(Step::default(), Some(planting), &mut self.engine)
    }

    pub fn sow(&mut self, species: &str, root: TilePos) -> Outcome {
        let planting = Planting::new(self.mode.flora.herbarium().id(species)?, root).as_seed();
        self.mode.run(Step::default(), Some(planting), &mut self.engine)
    }

    /// Adds a species that has no file.
    pub fn add_species(&mut self, species: Species) -> Outcome {
        let Tiles { world, flora, .. } = &mut self.mode;
        flora.add_species(species, world.content().materials(), &mut self.engine.inputs)?;
        world.metadata.species = flora.herbarium().names().clone();
        Ok(())
    }
}
