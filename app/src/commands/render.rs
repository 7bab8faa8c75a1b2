//! `tilewood render`.

use std::path::Path;

use glam::{DVec2, UVec2};
use tilewood_framegraph::Gpu;
use tilewood_world::{Camera, SaveFile};

use crate::cli::Render;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::Tiles;
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation};
use crate::scene::Performance;
use crate::window::PlayArgs;

pub fn render(args: &Render, setup: Setup) -> Outcome {
    let camera = Camera::new(args.size, args.zoom);
    let mut simulation = Simulation::<Tiles>::new(
        &Gpu::headless()?,
        setup,
        Origin::unsaved(Tiles::new_world(args.seed, false)),
        camera,
    )?;
    if let Some(texture) = &args.capture {
        simulation.start_capture(texture, args.after.as_deref())?;
    }
    if let Some(hour) = args.time {
        (simulation.mode.world.metadata.hour, simulation.mode.weather.holds_time) = (hour, true);
    }
    match args.at.y {
        Some(y) => simulation.look_at(DVec2::new(args.at.x.into(), y.into())),
        None => simulation.look_at_surface(args.at.x.into())?,
    }
    simulation.settle()?;

    let mut performance = Performance::new(&mut simulation, false);
    performance.run(args.ticks, None)?;
    performance.tell_notices();
    if args.capture.is_none() {
        return performance.film(&args.output, args.frames);
    }
    simulation.draw()?;
    simulation.wait()?;
    let missed = || {
        Failure::new(
            "the node to capture after never ran; a node of the simulation needs `--ticks 1` or more",
        )
    };
    simulation.take_capture().ok_or_else(missed)?.save(&args.output)
}

/// Draws what the window would have opened on.
pub fn in_place_of_window(args: &PlayArgs, setup: Setup, cause: &str) -> Outcome {
    let origin =
        match args.world.as_deref().filter(|path| path.exists()).map(SaveFile::open).transpose()? {
            Some(file) => file.into(),
            None => Origin::unsaved(Tiles::new_world(args.seed.unwrap_or(DEFAULT_SEED), false)),
        };
    let camera = Camera::new(UVec2::new(1920, 1080), Camera::DEFAULT_ZOOM);
    let mut simulation = Simulation::<Tiles>::new(&Gpu::headless()?, setup, origin, camera)?;
    let mut performance = Performance::new(&mut simulation, false);
    performance.place_camera()?;
    performance.film(Path::new("tilewood.png"), 1)?;
    console::tell(format_args!(
        "there is no display to open a window on ({cause}), so the view is in `tilewood.png`"
    ));
    Ok(())
}
