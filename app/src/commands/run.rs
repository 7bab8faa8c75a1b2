//! `tilewood run`.

use tilewood_framegraph::{Gpu, SourceFile};

use crate::cli::Run;
use crate::failure::Outcome;
use crate::modes::in_mode;
use crate::runtime::{Choice, ModeArgs, Origin, Setup, Simulation};
use crate::scene::{Performance, Script, Scripted, header};
use crate::{console, interrupt};

pub fn run(args: &Run, setup: Setup) -> Outcome {
    let file = SourceFile::read(&args.scene)?;
    let source = format!("`{}` is a scene of", args.scene.display());
    let choice = Choice::new(&ModeArgs::default(), &args.graph, &setup)?
        .with(header::mode_of(&file)?.unwrap_or_default(), &source)?;
    in_mode!(choice.mode(), M => play(args, choice, setup, M::read_script(&file)?))
}

fn play<M: Scripted>(args: &Run, choice: Choice, setup: Setup, script: Script<M>) -> Outcome {
    let new_world = script.new_world()?;
    let Script { seed, view, steps, .. } = script;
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
    let played = performance.play(&steps, &mut |report| console::print_json(&report));
    performance.tell_notices();
    // A scene that fails leaves the world as it was at its last `Save` step, so that it can be mended and run again.
    if args.world.is_some() && (played.is_ok() || interrupt::is_requested()) {
        let saved = performance.simulation.save();
        performance.tell_notices();
        saved.inspect_err(|_| console::tell("not saved; the last save stands"))?;
    }
    played
}
