//! Which mode to run. A flag, a graph, a scene and a save may each say, and must agree.

use clap::Args;
use clap::builder::PossibleValuesParser;
use tilewood_framegraph::{Description, Diagnostic};
use tilewood_world::WorldMode;

use super::{Origin, Setup, SetupArgs};
use crate::assets;
use crate::failure::{Failure, Outcome};
use crate::sources::SourceArgs;

#[derive(Args, Clone, Default)]
pub struct ModeArgs {
    /// The kind of world; a graph and a save each know their own
    #[arg(long, value_name = "MODE", value_parser = names())]
    pub mode: Option<String>,
}

fn names() -> PossibleValuesParser {
    PossibleValuesParser::new(WorldMode::ALL.iter().map(|mode| mode.name()))
}

fn mode_named(name: &str) -> Result<WorldMode, Diagnostic> {
    let known = WorldMode::ALL.iter().map(|mode| mode.name());
    let mode = WorldMode::ALL.iter().copied().find(|mode| mode.name() == name);
    mode.ok_or_else(|| Diagnostic::unknown("mode", name, known))
}

/// All that has been said about the mode.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    /// The mode, and a clause that tells who said so.
    said: Option<(WorldMode, String)>,
    has_graph: bool,
}

impl Choice {
    /// What `--mode` and `--graph` say.
    pub fn new(flag: &ModeArgs, args: &SetupArgs, setup: &Setup) -> Outcome<Self> {
        let mut choice = Self { said: None, has_graph: args.graph.is_some() };
        if let Some(name) = &flag.mode {
            choice = choice.with(mode_named(name)?, "`--mode` asks for")?;
        }
        let Some(graph) = &args.graph else { return Ok(choice) };
        let mode = match Description::read_mode(&setup.assets, &setup.graph) {
            Ok(Some((name, location))) => mode_named(&name).map_err(|error| error.at(&location))?,
            Ok(None) => WorldMode::default(),
            // Compiling it reports these mistakes, together with any others.
            Err(_) => return Ok(choice),
        };
        choice.with(mode, &format!("`{}` is a graph of", graph.display()))
    }

    /// Adds one more say. The mode's name completes the clause `source`.
    pub fn with(mut self, mode: WorldMode, source: &str) -> Outcome<Self> {
        let clause = format!("{source} {}", mode.name());
        match self.said.get_or_insert_with(|| (mode, clause.clone())) {
            (said, earlier) if *said != mode => {
                Err(Failure::new(format!("{earlier}, but {clause}")))
            }
            _ => Ok(self),
        }
    }

    pub fn with_sources(self, sources: &SourceArgs) -> Outcome<Self> {
        let flag = if sources.elevation.is_some() { "--elevation" } else { "--route" };
        match sources.is_given() {
            true => self.with(WorldMode::Landscape, &format!("`{flag}` asks for")),
            false => Ok(self),
        }
    }

    pub fn with_world(self, origin: &Origin) -> Outcome<Self> {
        let name = origin.file.as_ref().map(|file| format!("`{}`", file.path().display()));
        let source = format!("{} is a world of", name.as_deref().unwrap_or("this"));
        self.with(origin.metadata.mode, &source)
    }

    /// The mode, if anything has said.
    pub fn fixed(&self) -> Option<WorldMode> {
        self.said.as_ref().map(|(mode, _)| *mode)
    }

    pub fn mode(&self) -> WorldMode {
        self.fixed().unwrap_or_default()
    }

    /// `setup` with the mode's own graph, unless the command line names one.
    pub fn complete(&self, setup: Setup) -> Setup {
        match self.has_graph {
            true => setup,
            false => Setup { graph: assets::graph_of(self.mode()).into(), ..setup },
        }
    }
}
