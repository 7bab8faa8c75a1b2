//! What the command line fixes, and the settings therefore leave alone.

use tilewood_framegraph::Assets;
use tilewood_world::WorldMode;

use crate::runtime::{Setup, SetupArgs};
use crate::window::settings::Settings;

pub struct Pinned {
    setup: Setup,
    /// The mode of the first world. The command line's graph and nodes mean nothing in another.
    mode: WorldMode,
    has_graph: bool,
    has_world_size: bool,
}

impl Pinned {
    pub fn new(args: &SetupArgs, setup: Setup, mode: WorldMode) -> Self {
        let (has_graph, has_world_size) = (args.graph.is_some(), args.world_size.is_some());
        Self { setup, mode, has_graph, has_world_size }
    }

    /// Takes the assets that the user has exported meanwhile.
    pub fn set_assets(&mut self, assets: &Assets) {
        self.setup.assets = assets.clone();
    }

    /// The setup that a world of `mode` starts with.
    pub fn setup_for(&self, mode: WorldMode, settings: &Settings) -> Setup {
        let mut setup = self.setup.clone();
        if mode != self.mode {
            setup.options.disabled.clear();
        }
        self.apply(mode, settings, setup)
    }

    /// `setup` with all that the settings decide.
    pub fn apply(&self, mode: WorldMode, settings: &Settings, mut setup: Setup) -> Setup {
        if !self.has_graph || mode != self.mode {
            setup.graph = settings.graph(mode).into();
        }
        if !self.has_world_size {
            setup.world_size = settings.world_size;
        }
        setup
    }
}
