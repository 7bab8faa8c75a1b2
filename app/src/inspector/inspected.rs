//! A simulation of any mode, as the inspector sees it.

use std::path::PathBuf;

use tilewood_framegraph::Layout;

use crate::failure::Outcome;
use crate::runtime::{Engine, Legend, Mode, Setup, Simulation};

/// Each method is the one of its name in [`Simulation`] or in its [`Mode`].
pub trait Inspected {
    fn engine(&mut self) -> &mut Engine;
    fn setup(&self) -> &Setup;
    fn revise(&mut self, setup: Setup) -> Outcome;
    fn save_changes(&mut self) -> Outcome<Vec<PathBuf>>;
    fn tick(&mut self) -> Outcome;
    fn refresh(&mut self) -> Outcome;
    fn legend(&self, resource: &str) -> Legend;
    fn layout_of(&self, buffer: &str) -> Option<Layout>;
    fn has_rising_rows(&self, texture: &str) -> bool;

    /// Whether a graph would compile for the present view.
    fn check(&self, setup: &Setup) -> Outcome;

    /// The condition that holds while a tick passes.
    fn simulating(&self) -> &'static str;

    fn ticks_passed(&self) -> u64;
}

impl<M: Mode> Inspected for Simulation<M> {
    fn engine(&mut self) -> &mut Engine {
        &mut self.engine
    }

    fn setup(&self) -> &Setup {
        Simulation::setup(self)
    }

    fn revise(&mut self, setup: Setup) -> Outcome {
        Simulation::revise(self, setup)
    }

    fn save_changes(&mut self) -> Outcome<Vec<PathBuf>> {
        Simulation::save_changes(self)
    }

    fn tick(&mut self) -> Outcome {
        Simulation::tick(self)
    }

    fn refresh(&mut self) -> Outcome {
        Simulation::refresh(self)
    }

    fn legend(&self, resource: &str) -> Legend {
        self.mode.legend(resource)
    }

    fn layout_of(&self, buffer: &str) -> Option<Layout> {
        Simulation::layout_of(self, buffer)
    }

    fn has_rising_rows(&self, texture: &str) -> bool {
        Self::has_rising_rows(texture)
    }

    fn check(&self, setup: &Setup) -> Outcome {
        setup.compile(&setup.describe(self.view()), self.view()).map(drop)
    }

    fn simulating(&self) -> &'static str {
        M::SIMULATING.name()
    }

    fn ticks_passed(&self) -> u64 {
        self.mode.metadata().tick
    }
}
