//! `tilewood graph`.

use glam::UVec2;
use tilewood_framegraph::{Diagnostics, Gpu, Plan, PlanReport};
use tilewood_world::{Camera, Metadata};

use crate::cli::{GraphCommand, GraphFile};
use crate::failure::Outcome;
use crate::modes::tiles::{Contents, Tiles};
use crate::runtime::{Mode, Origin, Rehearsal, Setup, SetupArgs, Simulation};
use crate::scene::Performance;
use crate::{assets, console};

pub fn run(command: GraphCommand) -> Outcome {
    match command {
        GraphCommand::Check(file) => check(setup(file)?),
        GraphCommand::Plan { file, json: true } => console::print_json(&plan(file)?),
        GraphCommand::Plan { file, json: false } => console::print(plan(file)?),
        GraphCommand::Dot(file) => console::print(plan(file)?.to_dot().trim_end()),
    }
}

fn setup(GraphFile { file, options }: GraphFile) -> Outcome<Setup> {
    Setup::new(&SetupArgs { graph: file.or(options.graph), ..options })
}

fn check(setup: Setup) -> Outcome {
    let mut errors = Diagnostics::default();
    let plan = errors.keep(compile(&setup));
    errors.keep(Contents::load(&setup.assets, &Metadata::new(0, false)));
    let plan = plan.filter(|_| errors.is_empty()).ok_or(errors)?;
    let (graph, report) = (setup.graph.clone(), plan.report());
    prove_if_changed(&plan, setup)?;
    let (running, culled) = (report.nodes.len(), report.culled.len());
    console::print(format_args!("`{graph}` is sound: {running} nodes run, {culled} are culled"))
}

/// Only running a shader shows whether it is right. That takes seconds, so it is done only if a node
/// that carries chunks differs from the built-in graph's.
fn prove_if_changed(plan: &Plan, setup: Setup) -> Outcome {
    let (assets, graph) = (assets::built_in(), assets::DEFAULT_GRAPH.into());
    let built_in = compile(&Setup { assets, graph, options: Default::default(), ..setup.clone() })?;
    let fingerprint = Rehearsal::<Tiles>::fingerprint;
    if fingerprint(plan) == fingerprint(&built_in) {
        return Ok(());
    }
    let Ok(gpu) = Gpu::headless() else {
        console::tell(
            "notice: with no adapter here, the shaders are proved when a world is opened",
        );
        return Ok(());
    };
    let mut simulation = Simulation::<Tiles>::new(
        &gpu,
        setup,
        Origin::unsaved(Tiles::new_world(0, true)),
        full_hd(),
    )?;
    simulation.prove()?;
    Performance::new(&mut simulation, false).tell_notices();
    Ok(())
}

fn full_hd() -> Camera {
    Camera::new(UVec2::new(1920, 1080), Camera::DEFAULT_ZOOM)
}

fn compile(setup: &Setup) -> Outcome<Plan> {
    setup.compile(&setup.describe(full_hd()), full_hd())
}

fn plan(file: GraphFile) -> Outcome<PlanReport> {
    Ok(compile(&setup(file)?)?.report())
}
