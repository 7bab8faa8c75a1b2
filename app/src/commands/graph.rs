//! `tilewood graph`.

use glam::UVec2;
use tilewood_framegraph::{Diagnostics, PlanReport};
use tilewood_world::{Camera, Metadata};

use crate::cli::{GraphArgs, GraphCommand, GraphFile};
use crate::console;
use crate::failure::Outcome;
use crate::simulation::Setup;

pub fn run(command: GraphCommand) -> Outcome {
    match command {
        GraphCommand::Check(file) => {
            let setup = setup(file)?;
            let mut errors = Diagnostics::default();
            let report = errors.keep(plan(&setup));
            errors.keep(setup.contents(&Metadata::new(0, false)));
            let report = report.filter(|_| errors.is_empty()).ok_or(errors)?;
            console::print(format_args!(
                "`{}` is sound: {} nodes run, {} are culled",
                setup.graph,
                report.nodes.len(),
                report.culled.len()
            ))
        }
        GraphCommand::Plan { file, json: true } => console::print_json(&plan(&setup(file)?)?),
        GraphCommand::Plan { file, json: false } => console::print(plan(&setup(file)?)?),
        GraphCommand::Dot(file) => console::print(plan(&setup(file)?)?.to_dot().trim_end()),
    }
}

fn setup(GraphFile { file, options }: GraphFile) -> Outcome<Setup> {
    Setup::new(&GraphArgs { graph: file.or(options.graph), ..options })
}

/// The plan for a 1080p view.
fn plan(setup: &Setup) -> Outcome<PlanReport> {
    let camera = Camera::new(UVec2::new(1920, 1080), Camera::DEFAULT_ZOOM);
    Ok(setup.compile(&setup.describe(camera), camera)?.report())
}
