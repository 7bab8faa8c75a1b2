//! Changing the graph, the content or the size of the view while the world goes on.

use std::rc::Rc;

use tilewood_framegraph::{Assets, Description, Diagnostic, Diagnostics, Plan, Stage};
use tilewood_world::Metadata;

use super::engine::next_plan_id;
use super::{Mode, Setup, Simulation, View};
use crate::failure::{Failure, Outcome};

impl<M: Mode> Simulation<M> {
    /// Changes the options, or the view's size and zoom. After an error nothing has changed.
    pub fn reconfigure(&mut self, setup: Setup, view: M::View) -> Outcome {
        let description = match view.shares_shaders_with(self.view()) {
            true => self.engine.description.clone(),
            false => Rc::new(setup.describe(view)),
        };
        self.adopt(setup.compile(&description, view)?, setup, description, view)
    }

    /// Reads the graph and the shaders again, for other unsaved changes.
    pub fn revise(&mut self, setup: Setup) -> Outcome {
        let (view, description) = (self.view(), Rc::new(setup.describe(self.view())));
        self.adopt(setup.compile(&description, view)?, setup, description, view)?;
        self.refresh()
    }

    /// Reads the graph, the shaders and the content again. After an error the last good ones go on.
    pub fn reload(&mut self, mut setup: Setup) -> Outcome {
        tilewood_framegraph::profile_scope!("reload");
        let (view, mut metadata) = (self.view(), self.mode.metadata_for(&setup.assets));
        let lapses = setup.drop_lapsed_changes();
        let description = Rc::new(setup.describe(view));
        let mut errors = Diagnostics::default();
        let plan = errors
            .keep(setup.compile(&description, view).map_err(|error| blame(error, &setup, view)));
        let content = errors.keep(content::<M>(&setup.assets, &mut metadata, |metadata| {
            self.mode.copy_out(false, &mut self.engine)?;
            self.wait()?;
            M::free_unused_names(self.mode.archive(), metadata)
        }));
        let (plan, content) = plan.zip(content).ok_or(Failure::from(errors))?;

        self.adopt(plan, setup, description, view)?;
        lapses.into_iter().for_each(|notice| self.engine.notices.push(notice));
        self.saving.note_content(self.engine.setup());
        self.mode.set_content(content, &mut self.engine);
        self.refresh()
    }

    fn adopt(
        &mut self,
        plan: Plan,
        setup: Setup,
        description: Rc<Description>,
        view: M::View,
    ) -> Outcome {
        self.prove_plan(&plan, &setup, &description, view)?;
        // If the new plan would start any of the world's resources afresh, the world waits in the archive.
        let evacuates = !self.engine.executor.tick_state_lost_by(&plan).is_empty();
        if evacuates {
            self.mode.copy_out(true, &mut self.engine)?;
            self.wait()?;
        }
        let [before, after] =
            [self.engine.executor.plan(), &plan].map(|plan| plan.fingerprint(Stage::Tick, &[]));
        self.engine.executor.replace_plan(plan)?;
        (self.engine.setup, self.engine.description) = (setup, description);
        self.engine.plan_id = next_plan_id();
        self.mode.set_view(view);
        if before != after {
            self.mode.invalidate();
        }
        if evacuates {
            self.mode.restart(self.engine.setup());
            self.refresh()?;
        }
        Ok(())
    }
}

/// Tells a mistake in the files, at its line there, from one that unsaved changes have brought in.
fn blame(failure: Failure, setup: &Setup, view: impl View) -> Failure {
    if setup.changes.is_empty() {
        return failure;
    }
    let saved = Setup { changes: Vec::new(), ..setup.clone() };
    saved.compile(&saved.describe(view), view).err().unwrap_or_else(|| {
        let clash =
            Diagnostic::new("the files are sound, but not with the inspector's unsaved changes");
        let mut errors = Diagnostics::from(clash.help("undo or discard them there"));
        errors.append(failure.into());
        errors.into()
    })
}

/// The content for a world. If it is sound by itself, but not beside the names that the world has
/// gathered, `free_names` has a look through every chunk for those that it can do without.
pub(super) fn content<M: Mode>(
    assets: &Assets,
    world: &mut Metadata,
    free_names: impl FnOnce(&mut Metadata) -> Outcome,
) -> Outcome<M::Content> {
    M::load_content(assets, world).or_else(|failure| {
        M::load_content(assets, &M::new_world(0, false)).map_err(|_| failure)?;
        free_names(world)?;
        M::load_content(assets, world)
    })
}
