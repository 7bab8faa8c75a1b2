//! Changes to the tiles and the plants.

use tilewood_vegetation::{Planting, Species};
use tilewood_world::{Edit, History, Patch, Step, TilePos};

use super::Tiles;
use crate::failure::Outcome;
use crate::runtime::Simulation;

impl Simulation<Tiles> {
    pub fn edit(&mut self, edit: Edit) -> Outcome {
        let mut step = Step::default();
        step.edit = Some(edit);
        self.mode.run(step, None, &mut self.engine)
    }

    /// Applies the patches that `travel` takes from the history: [`History::undo`] or [`History::redo`].
    pub fn travel(&mut self, travel: fn(&mut History) -> Vec<Patch>) -> Outcome {
        self.wait()?;
        travel(&mut self.mode.history).chunks(Patch::PER_RUN).try_for_each(|batch| {
            let mut step = Step::default();
            step.patches = batch.into();
            self.mode.run(step, None, &mut self.engine)
        })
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
