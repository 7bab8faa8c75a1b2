//! Which files and options a simulation runs with.

use std::path::PathBuf;

use clap::Args;
use tilewood_framegraph::{Assets, Description, Format, Interface, Options, Plan};
use tilewood_world::WorldSize;

use super::changes::Change;
use super::{View, frames};
use crate::assets;
use crate::failure::Outcome;

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Graph options")]
pub struct SetupArgs {
    /// The frame graph to run
    #[arg(long, value_name = "FILE")]
    pub graph: Option<PathBuf>,
    /// A folder whose files replace the built-in ones
    #[arg(long, value_name = "DIR")]
    pub assets: Option<PathBuf>,
    /// Switch off a node, and every node called NODE_…; can be repeated
    #[arg(long, value_name = "NODE")]
    pub disable: Vec<String>,
    /// Give each transient resource memory of its own
    #[arg(long)]
    pub no_alias: bool,
    /// Run the nodes in a random legal order
    #[arg(long, value_name = "SEED")]
    pub shuffle: Option<u64>,
    /// Fill each transient resource with garbage before its first use
    #[arg(long)]
    pub poison: bool,
    /// The side of the world texture: 1024, 2048 or 4096 tiles
    #[arg(long, value_name = "TILES", value_parser = world_size)]
    pub world_size: Option<WorldSize>,
    /// Serve timings to puffin_viewer on 127.0.0.1:8585
    #[arg(long)]
    pub profile: bool,
    /// Write timings to a file for puffin_viewer
    #[arg(long, value_name = "FILE.puffin")]
    pub profile_file: Option<PathBuf>,
}

#[derive(Clone, Debug)]
pub struct Setup {
    pub assets: Assets,
    /// A path among the assets.
    pub graph: String,
    pub options: Options,
    /// Edits to the graph that are in no file yet, the oldest first.
    pub changes: Vec<Change>,
    pub world_size: WorldSize,
    pub screen_format: Format,
}

impl Setup {
    pub fn new(args: &SetupArgs) -> Outcome<Self> {
        let (assets, graph) = assets::locate(args.assets.as_deref(), args.graph.as_deref())?;
        let mut options = Options::default();
        options.disabled.clone_from(&args.disable);
        options.no_alias = args.no_alias;
        options.shuffle = args.shuffle;
        options.poison = args.poison;
        Ok(Self {
            assets,
            graph,
            options,
            changes: Vec::new(),
            world_size: args.world_size.unwrap_or_default(),
            screen_format: Format::Rgba8Unorm,
        })
    }

    pub fn interface(&self, view: impl View) -> Interface {
        let mut interface = Interface::new();
        interface.screen(self.screen_format, view.screen().to_array()).declare(frames::HANDLES);
        view.declare(self, &mut interface);
        interface
    }

    pub fn describe(&self, view: impl View) -> Description {
        // If the files cannot be drafted, loading them reports why.
        let draft = (!self.changes.is_empty()).then(|| self.draft().ok()).flatten();
        let assets = draft.as_ref().map_or(&self.assets, |draft| draft.assets());
        Description::load(assets, &self.graph, &self.interface(view))
    }

    pub fn compile(&self, description: &Description, view: impl View) -> Outcome<Plan> {
        Ok(description.compile(&self.interface(view), &self.options)?)
    }
}

fn world_size(text: &str) -> Result<WorldSize, String> {
    text.parse::<u32>().map_err(|error| error.to_string())?.try_into()
}
