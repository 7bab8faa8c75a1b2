//! What each command does.

mod compare;
mod describe;
mod export;
mod framing;
mod graph;
mod map;
mod plant;
mod render;
mod run;
mod selftest;
mod world;

use tilewood_world::Metadata;

pub use self::compare::Compare;
pub use self::describe::Describe;
pub use self::export::Export;
use crate::cli::{AssetsCommand, Cli, Command, WorldCommand};
use crate::failure::Outcome;
use crate::modes::in_mode;
use crate::modes::tiles::Showpiece;
use crate::runtime::profiler::Profiler;
use crate::runtime::{Choice, Origin, Setup, SetupArgs};
use crate::window::game::{Beginning, Game, Launch, Playable};
use crate::window::{Display, Opening, PlayArgs};
use crate::{assets, bench, console, window};

pub fn dispatch(cli: Cli) -> Outcome {
    match cli.command {
        None => with_graph(&cli.play.graph, |setup| play(&cli.play, setup)),
        Some(Command::Render(args)) => {
            with_graph(&args.graph, |setup| render::render(&args, setup))
        }
        Some(Command::Run(args)) => with_graph(&args.graph, |setup| run::run(&args, setup)),
        Some(Command::Bench(args)) => with_graph(&args.graph, |setup| bench::run(&args, setup)),
        Some(Command::Plant(args)) => with_graph(&args.graph, |setup| plant::preview(&args, setup)),
        Some(Command::Selftest(args)) => {
            with_graph(&args.graph, |setup| selftest::run(&args, setup))
        }
        Some(Command::Export(args)) => with_graph(&args.graph, |setup| export::run(&args, setup)),
        Some(Command::Describe(args)) => describe::run(&args),
        Some(Command::Graph(command)) => graph::run(command),
        Some(Command::World(WorldCommand::Info { file })) => world::info(&file),
        Some(Command::World(WorldCommand::Check { file })) => world::check(&file),
        Some(Command::World(WorldCommand::Repair { file })) => world::repair(&file),
        Some(Command::World(WorldCommand::Backups { file })) => world::backups(&file),
        Some(Command::World(WorldCommand::Restore { file, number })) => {
            world::restore(&file, number)
        }
        Some(Command::World(WorldCommand::Map(args))) => {
            with_graph(&args.graph, |setup| map::draw(&args, setup))
        }
        Some(Command::Assets(AssetsCommand::Export { dir })) => {
            let files = assets::export(&dir)?;
            console::tell(format_args!(
                "wrote {files} files; use them with `tilewood --assets {}`",
                dir.display()
            ));
            Ok(())
        }
    }
}

fn play(args: &PlayArgs, setup: Setup) -> Outcome {
    let choice = Choice::new(&args.mode, &args.graph, &setup)?.with_sources(&args.sources)?;
    match Display::connect() {
        Ok(display) => window::play(display, Opening { args, choice, setup, launcher }),
        Err(cause) => render::in_place_of_window(args, choice, setup, &cause),
    }
}

fn launcher(beginning: Beginning, launch: Launch<'_>) -> Outcome<Box<dyn Game>> {
    let play =
        |origin: Origin, launch| in_mode!(origin.metadata.mode, M => M::launch(origin, launch));
    match beginning {
        Beginning::World(origin) => play(*origin, launch),
        Beginning::New { path, mode, seed } => {
            let world = Metadata::of_mode(mode, seed, false);
            Origin::create_for(&path, &world, |origin| play(origin, launch))
        }
        Beginning::Showpiece { path, scene } => {
            Showpiece::read(&scene.file())?.launch(&path, launch)
        }
    }
}

/// Runs a command that uses the graph. The profile is written even if the command fails.
fn with_graph(args: &SetupArgs, command: impl FnOnce(Setup) -> Outcome) -> Outcome {
    let profiler = Profiler::start(args);
    let outcome = Setup::new(args).and_then(command);
    outcome.and(profiler.finish())
}
