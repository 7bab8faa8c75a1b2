//! `tilewood run`.

use tilewood_framegraph::{Gpu, Location, SourceFile};
use tilewood_world::WorldMode;

use crate::cli::Run;
use crate::failure::Outcome;
use crate::modes::{landscape, tiles, voxels};
use crate::runtime::{Choice, DEFAULT_SEED, ModeArgs, Origin, Setup, Simulation};
use crate::scene::{Performance, Scripted, header};
use crate::sources::SourceArgs;
use crate::{console, interrupt};

/// What a scene's header says of a new world.
struct Start {
    seed: Option<u64>,
    is_empty: bool,
    sources: SourceArgs,
}

pub fn run(args: &Run, setup: Setup) -> Outcome {
    let file = SourceFile::read(&args.scene)?;
    let source = format!("`{}` is a scene of", args.scene.display());
    let choice = Choice::new(&ModeArgs::default(), &args.graph, &setup)?
        .with(header::mode_of(&file)?.unwrap_or_default(), &source)?;
    let start = |seed, is_empty| Start { seed, is_empty, sources: SourceArgs::default() };
    match choice.mode() {
        WorldMode::Voxels => {
            let voxels::Scene { seed, is_empty, viewport, steps } = voxels::Scene::parse(&file)?;
            play::<voxels::Voxels>(args, choice, setup, start(seed, is_empty), viewport, &steps)
        }
        WorldMode::Landscape => {
            let landscape::Scene { seed, sources, viewport, steps } =
                landscape::Scene::parse(&file)?;
            let start = Start { sources, ..start(seed, false) };
            play::<landscape::Landscape>(args, choice, setup, start, viewport, &steps)
        }
        _ => {
            let tiles::Scene { seed, is_empty, camera, steps } = tiles::Scene::parse(&file)?;
            play::<tiles::Tiles>(args, choice, setup, start(seed, is_empty), camera, &steps)
        }
    }
}

fn play<M: Scripted>(
    args: &Run,
    choice: Choice,
    setup: Setup,
    Start { seed, is_empty, sources }: Start,
    view: M::View,
    steps: &[(Location, M::Step)],
) -> Outcome {
    let new_world = sources.applied_to(M::new_world(seed.unwrap_or(DEFAULT_SEED), is_empty))?;
    let origin = match &args.world {
        Some(path) => Origin::open_or_create(path, &new_world)?,
        None => Origin::unsaved(new_world.clone()),
    };
    let setup = choice.with_world(&origin)?.complete(setup);
    for notice in origin.departures_from(&new_world, seed.is_some()) {
        console::tell(format_args!("notice: {notice}"));
    }
    // It may hold a second copy of a large elevation file.
    drop(new_world);
    interrupt::catch(|| {});
    let mut simulation = Simulation::<M>::new(&Gpu::headless()?, setup, origin, view)?;
    let mut performance = Performance::new(&mut simulation, args.draw);
    let played = performance.play(steps, &mut |report| console::print_json(&report));
    performance.tell_notices();
    // A scene that fails leaves the world as it was at its last `Save` step, so that it can be mended and run again.
    if args.world.is_some() && (played.is_ok() || interrupt::is_requested()) {
        let saved = performance.simulation.save();
        performance.tell_notices();
        saved.inspect_err(|_| console::tell("not saved; the last save stands"))?;
    }
    played
}
