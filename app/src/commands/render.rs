//! `tilewood render`.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;

use tilewood_framegraph::{Diagnostic, Gpu, PlanReport, Value};
use tilewood_world::{Metadata, SaveFile, WorldMode};

use super::framing::Framed;
use crate::cli::{Framing, Render};
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::in_mode;
use crate::runtime::{Captured, Choice, DEFAULT_SEED, Origin, Setup, Simulation, resource_in};
use crate::scene::Performance;
use crate::window::PlayArgs;

pub fn render(args: &Render, setup: Setup) -> Outcome {
    let choice = Choice::new(&args.mode, &args.graph, &setup)?.with_sources(&args.sources)?;
    in_mode!(choice.mode(), M => render_in::<M>(args, choice.complete(setup)))
}

fn render_in<M: Framed>(args: &Render, setup: Setup) -> Outcome {
    let view = M::framed_view(&args.framing)?;
    let origin = Origin::unsaved(args.sources.applied_to(M::new_world(args.seed, false))?);
    let mut simulation = Simulation::<M>::new(&Gpu::headless()?, setup, origin, view)?;
    if let Some(slice) = &args.capture {
        check_output(&simulation.engine.executor.plan().report(), slice, &args.output)?;
        simulation.start_capture(slice, args.after.as_deref())?;
    }
    M::frame(&mut simulation, &args.framing)?;
    M::settle(&mut simulation)?;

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
    match simulation.take_capture().ok_or_else(missed)? {
        Captured::Texture(picture) => picture.save(&args.output),
        Captured::Buffer(layout, bytes) => write_json(&args.output, layout.read(&bytes, 0)),
    }
}

/// Refuses to put a picture in a `.json`, or a list in a `.png`.
fn check_output(report: &PlanReport, slice: &str, output: &Path) -> Outcome {
    let (kind, right, wrong) = match resource_in(report, slice)?.format {
        Some(_) => ("texture", "png", "json"),
        None => ("buffer", "json", "png"),
    };
    if output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wrong)) {
        let help = format!("write it to `{}`", output.with_extension(right).display());
        return Err(Diagnostic::new(format!("`{slice}` is a {kind}")).help(help).into());
    }
    Ok(())
}

fn write_json(path: &Path, value: Value<'_>) -> Outcome {
    let write = || -> std::io::Result<()> {
        let mut file = BufWriter::new(File::create(path)?);
        serde_json::to_writer(&mut file, &value)?;
        writeln!(file).and_then(|()| file.flush())
    };
    write().map_err(Failure::on_file("write", path))
}

/// Draws what the window would have opened on.
pub fn in_place_of_window(args: &PlayArgs, choice: Choice, setup: Setup, cause: &str) -> Outcome {
    let seed = args.seed.unwrap_or(DEFAULT_SEED);
    let origin = match args.world.as_deref().filter(|path| path.exists()) {
        Some(path) => SaveFile::open(path)?.into(),
        None => Origin::unsaved(args.sources.applied_to(Metadata::of_mode(
            choice.mode(),
            seed,
            false,
        ))?),
    };
    let choice = choice.with_world(&origin)?;
    // As in the window, only a world of voxels heeds the distance.
    let framing =
        Framing::seeing(args.view_distance.filter(|_| choice.mode() == WorldMode::Voxels));
    in_mode!(choice.mode(), M => first_picture::<M>(choice.complete(setup), origin, &framing))?;
    console::tell(format_args!(
        "there is no display to open a window on ({cause}), so the view is in `tilewood.png`"
    ));
    Ok(())
}

fn first_picture<M: Framed>(setup: Setup, origin: Origin, framing: &Framing) -> Outcome {
    let view = M::framed_view(framing)?;
    let mut simulation = Simulation::<M>::new(&Gpu::headless()?, setup, origin, view)?;
    let mut performance = Performance::new(&mut simulation, false);
    performance.place_camera()?;
    performance.film(Path::new("tilewood.png"), 1)
}
