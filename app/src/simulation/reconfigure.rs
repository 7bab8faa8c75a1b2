//! Changing the graph, the content or the size of the view while the world goes on.

use tilewood_framegraph::{Description, Diagnostics, Plan};
use tilewood_lighting::Lighting;
use tilewood_vegetation::Species;
use tilewood_world::Camera;

use super::{Contents, Setup, Simulation};
use crate::failure::{Failure, Outcome};

impl Simulation {
    /// Changes the options or the view's size and zoom. After an error nothing has changed.
    pub fn reconfigure(&mut self, setup: Setup, camera: Camera) -> Outcome {
        let plan = setup.compile(&self.description, camera)?;
        self.adopt(plan, setup)?;
        self.camera = camera;
        Ok(())
    }

    /// Reads the graph, the shaders and the content again. After an error the last good ones go on.
    ///
    /// A world keeps its own terrain parameters, unless `terrain_changed`.
    pub fn reload(&mut self, setup: Setup, terrain_changed: bool) -> Outcome {
        puffin::profile_function!();
        let mut metadata = self.world.metadata.clone();
        if terrain_changed {
            metadata.terrain.clear();
        }
        let description: Description = setup.describe(self.camera);
        let mut errors = Diagnostics::default();
        let (plan, contents) = (
            errors.keep(setup.compile(&description, self.camera)),
            errors.keep(setup.contents(&metadata)),
        );
        let (plan, Contents { world, herbarium, sky }) =
            plan.zip(contents).ok_or(Failure::from(errors))?;

        self.adopt(plan, setup)?;
        self.description = description;
        self.world.set_content(world, &mut self.inputs);
        self.world.metadata.species = herbarium.names().clone();
        self.flora.set_herbarium(herbarium, &mut self.inputs);
        self.lighting = Lighting::new(sky);
        self.survey = None;
        self.report_missing_content();
        self.refresh()
    }

    /// Adds a species that has no file.
    pub fn add_species(&mut self, species: Species) -> Outcome {
        self.flora.add_species(species, self.world.content().materials(), &mut self.inputs)?;
        self.world.metadata.species = self.flora.herbarium().names().clone();
        Ok(())
    }

    fn adopt(&mut self, plan: Plan, setup: Setup) -> Outcome {
        // If the new plan would start any of the world's resources afresh, the world waits in the archive.
        let evacuates = !self.executor.tick_state_lost_by(&plan).is_empty();
        if evacuates {
            self.copy_out(true)?;
            self.wait()?;
        }
        self.executor.replace_plan(plan)?;
        if evacuates {
            self.world.restart(setup.world_size);
            self.refresh()?;
        }
        self.setup = setup;
        self.lighting.invalidate();
        Ok(())
    }

    /// Runs the tick stage with no tick, so that a frame finds the tables and the plants up to date.
    pub fn refresh(&mut self) -> Outcome {
        self.run(Default::default(), None)
    }
}
