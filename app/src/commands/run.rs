//! `tilewood run`.

use tilewood_framegraph::{Gpu, SourceFile};

use crate::cli::Run;
use crate::failure::Outcome;
use crate::modes::tiles::{Scene, Tiles};
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation};
use crate::scene::Performance;
use crate::{console, interrupt};

pub fn run(args: &Run, setup: Setup) -> Outcome {
    let scene = Scene::parse(&SourceFile::read(&args.scene)?)?;
    let seed = scene.seed.unwrap_or(DEFAULT_SEED);
    let origin = match &args.world {
        Some(path) => Origin::open_or_create(path, &Tiles::new_world(seed, scene.is_empty))?,
        None => Origin::unsaved(Tiles::new_world(seed, scene.is_empty)),
    };
    if scene.seed.is_some_and(|seed| seed != origin.metadata.seed) {
        console::tell(format_args!(
            "notice: the world keeps its own seed, {}",
            origin.metadata.seed
        ));
    }
    interrupt::catch(|| {});
    let mut simulation = Simulation::<Tiles>::new(&Gpu::headless()?, setup, origin, scene.camera)?;
    let mut performance = Performance::new(&mut simulation, args.draw);
    let played = performance.play(&scene.steps, &mut |report| console::print_json(&report));
    performance.tell_notices();
    // A scene that fails leaves the world as it was at its last `Save` step, so that it can be mended and run again.
    if args.world.is_some() && (played.is_ok() || interrupt::is_requested()) {
        let saved = performance.simulation.save();
        performance.tell_notices();
        saved.inspect_err(|_| console::tell("not saved; the last save stands"))?;
    }
    played
}
