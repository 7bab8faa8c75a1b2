//! A simulation of any mode, as the window sees it.

use std::path::{Path, PathBuf};

use tilewood_framegraph::Surroundings;
use tilewood_world::Metadata;

use crate::failure::Outcome;
use crate::inspector::Inspected;
use crate::picture::Picture;
use crate::runtime::{Engine, Mode, Setup, Simulation};

/// Each method is the one of its name in [`Simulation`] or in its [`Mode`].
pub trait Running {
    fn engine(&self) -> &Engine;
    fn metadata(&self) -> &Metadata;
    fn path(&self) -> Option<&Path>;
    fn prove(&mut self) -> Outcome;
    fn reload(&mut self, setup: Setup) -> Outcome;
    fn poll(&mut self) -> Outcome;
    fn take_notices(&mut self) -> Vec<String>;
    fn draw_in(&mut self, surroundings: Surroundings<'_>) -> Outcome;
    fn screenshot(&mut self) -> Outcome<Picture>;
    fn can_save(&self) -> bool;
    fn autosave(&mut self) -> Outcome;
    fn save(&mut self) -> Outcome<u64>;
    fn save_as(&mut self, path: PathBuf) -> Outcome<u64>;
    fn save_in_background(&mut self) -> Outcome;
    fn detach(&mut self);

    /// From now on, ticks wait for neither the GPU nor the disk.
    fn leave_lockstep(&mut self);

    fn inspected(&mut self) -> &mut dyn Inspected;

    fn setup(&self) -> &Setup {
        self.engine().setup()
    }
}

impl<M: Mode> Running for Simulation<M> {
    fn engine(&self) -> &Engine {
        &self.engine
    }

    fn metadata(&self) -> &Metadata {
        self.mode.metadata()
    }

    fn path(&self) -> Option<&Path> {
        Simulation::path(self)
    }

    fn prove(&mut self) -> Outcome {
        Simulation::prove(self)
    }

    fn reload(&mut self, setup: Setup) -> Outcome {
        Simulation::reload(self, setup)
    }

    fn poll(&mut self) -> Outcome {
        Simulation::poll(self)
    }

    fn take_notices(&mut self) -> Vec<String> {
        Simulation::take_notices(self)
    }

    fn draw_in(&mut self, surroundings: Surroundings<'_>) -> Outcome {
        Simulation::draw_in(self, surroundings)
    }

    fn screenshot(&mut self) -> Outcome<Picture> {
        Simulation::screenshot(self)
    }

    fn can_save(&self) -> bool {
        Simulation::can_save(self)
    }

    fn autosave(&mut self) -> Outcome {
        Simulation::autosave(self)
    }

    fn save(&mut self) -> Outcome<u64> {
        Simulation::save(self)
    }

    fn save_as(&mut self, path: PathBuf) -> Outcome<u64> {
        Simulation::save_as(self, path)
    }

    fn save_in_background(&mut self) -> Outcome {
        Simulation::save_in_background(self)
    }

    fn detach(&mut self) {
        self.mode.detach();
    }

    fn leave_lockstep(&mut self) {
        self.engine.is_lockstep = false;
    }

    fn inspected(&mut self) -> &mut dyn Inspected {
        self
    }
}
