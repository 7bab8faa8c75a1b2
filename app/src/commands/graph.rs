//! `tilewood graph`.

use std::collections::HashSet;

use tilewood_framegraph::{Diagnostic, Diagnostics, Gpu, Plan, PlanReport};
use tilewood_world::WorldMode;

use super::framing::Framed;
use crate::cli::{Framing, GraphCommand, GraphFile};
use crate::failure::Outcome;
use crate::modes::in_mode;
use crate::runtime::{Choice, Origin, Rehearsal, Setup, SetupArgs, Simulation};
use crate::scene::Performance;
use crate::{assets, console};

pub fn run(command: GraphCommand) -> Outcome {
    match command {
        GraphCommand::Check(file) => {
            let (mode, setup) = setup(file)?;
            in_mode!(mode, M => check::<M>(setup))
        }
        GraphCommand::Plan { file, json: true } => console::print_json(&plan(file)?),
        GraphCommand::Plan { file, json: false } => console::print(plan(file)?),
        GraphCommand::Dot { file, unfold } => {
            console::print(dot(&plan(file)?, &unfold)?.trim_end())
        }
        GraphCommand::Compare(args) => super::compare::run(&args),
    }
}

fn dot(report: &PlanReport, unfolded: &[String]) -> Outcome<String> {
    if unfolded.iter().any(|name| name == "all") {
        return Ok(report.to_dot());
    }
    let stem = |name: &str| {
        name.rsplit('/').next().unwrap_or(name).split(".ron").next().unwrap_or(name).to_owned()
    };
    let chains = || report.nodes.iter().map(|node| &node.source.parts);
    let mut open = HashSet::new();
    for name in unfolded {
        // The parts round it open too.
        let up_to_it = chains().filter_map(|parts| {
            Some(&parts[..=parts.iter().position(|part| stem(part) == stem(name))?])
        });
        let found: Vec<&str> = up_to_it.flatten().map(String::as_str).collect();
        if found.is_empty() {
            return Err(Diagnostic::unknown(
                "part",
                name,
                chains().flatten().map(|part| stem(part)),
            )
            .into());
        }
        open.extend(found);
    }
    Ok(report.to_folded_dot(|part| open.contains(part)))
}

fn setup(GraphFile { file, mode, options }: GraphFile) -> Outcome<(WorldMode, Setup)> {
    let args = SetupArgs { graph: file.or(options.graph), ..options };
    let setup = Setup::new(&args)?;
    let choice = Choice::new(&mode, &args, &setup)?;
    Ok((choice.mode(), choice.complete(setup)))
}

fn check<M: Framed>(setup: Setup) -> Outcome {
    let mut errors = Diagnostics::default();
    let plan = errors.keep(compile::<M>(&setup));
    errors.keep(M::load_content(&setup.assets, &M::new_world(0, false)));
    let plan = plan.filter(|_| errors.is_empty()).ok_or(errors)?;
    let (graph, report) = (setup.graph.clone(), plan.report());
    prove_if_changed::<M>(&plan, setup)?;
    let (running, culled) = (report.nodes.len(), report.culled.len());
    console::print(format_args!("`{graph}` is sound: {running} nodes run, {culled} are culled"))
}

/// Only running a shader shows whether it is right. That takes seconds, so it is done only if a node
/// that carries chunks differs from the built-in graph's.
fn prove_if_changed<M: Framed>(plan: &Plan, setup: Setup) -> Outcome {
    let (assets, graph) = (assets::built_in(), assets::graph_of(M::KIND).into());
    let built_in =
        compile::<M>(&Setup { assets, graph, options: Default::default(), ..setup.clone() })?;
    let fingerprint = Rehearsal::<M>::fingerprint;
    if fingerprint(plan) == fingerprint(&built_in) {
        return Ok(());
    }
    let Ok(gpu) = Gpu::headless() else {
        console::tell(
            "notice: with no adapter here, the shaders are proved when a world is opened",
        );
        return Ok(());
    };
    let (origin, view) =
        (Origin::unsaved(M::new_world(0, true)), M::framed_view(&Framing::default())?);
    let mut simulation = Simulation::<M>::new(&gpu, setup, origin, view)?;
    simulation.prove()?;
    Performance::new(&mut simulation, false).tell_notices();
    Ok(())
}

fn compile<M: Framed>(setup: &Setup) -> Outcome<Plan> {
    let view = M::framed_view(&Framing::default())?;
    setup.compile(&setup.describe(view), view)
}

fn plan(file: GraphFile) -> Outcome<PlanReport> {
    let (mode, setup) = setup(file)?;
    Ok(in_mode!(mode, M => compile::<M>(&setup))?.report())
}
