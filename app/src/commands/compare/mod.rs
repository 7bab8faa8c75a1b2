//! `tilewood graph compare`.

mod difference;
mod table;

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Serialize;
use tilewood_framegraph::{Gpu, SourceFile};

use self::difference::Difference;
use super::framing::Framed;
use crate::bench::samples::Summary;
use crate::bench::subject::Subject;
use crate::cli::Framing;
use crate::console;
use crate::failure::Outcome;
use crate::modes::in_mode;
use crate::runtime::{Choice, DEFAULT_SEED, ModeArgs, Origin, Setup, SetupArgs, Simulation};
use crate::scene::header;

#[derive(clap::Args)]
pub struct Compare {
    /// The graph to measure against
    #[arg(value_name = "A.ron")]
    first: PathBuf,
    /// The other graph
    #[arg(value_name = "B.ron")]
    second: PathBuf,
    /// Play this scene first; by default, a new world is seen as `render` sees it
    #[arg(long, value_name = "SCENE.ron", conflicts_with_all = ["Framing", "seed"])]
    scene: Option<PathBuf>,
    /// The new world's seed
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    #[command(flatten)]
    framing: Framing,
    /// How many ticks and frames of each graph to time
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..=10_000))]
    samples: u32,
    /// A folder whose files replace the built-in ones
    #[arg(long, value_name = "DIR")]
    assets: Option<PathBuf>,
    /// Write a picture that is as bright as the two differ
    #[arg(short, long, value_name = "FILE.png")]
    output: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

/// Each pair has the first graph's figure first.
#[derive(Serialize)]
struct Comparison {
    graphs: [String; 2],
    /// One tick and one frame.
    totals: [Summary; 2],
    /// Twice the standard error of the change in their mean. `None` with one sample.
    noise_ms: Option<f64>,
    /// Mean GPU milliseconds in one of those. A node that did not run has none.
    nodes: BTreeMap<String, [Option<f64>; 2]>,
    pictures: Difference,
}

pub fn run(args: &Compare) -> Outcome {
    let set_up = |graph: &PathBuf| -> Outcome<_> {
        let options = SetupArgs {
            graph: Some(graph.clone()),
            assets: args.assets.clone(),
            ..Default::default()
        };
        let setup = Setup::new(&options)?;
        Ok((Choice::new(&ModeArgs::default(), &options, &setup)?, setup))
    };
    let ((mut choice, first), (other, second)) = (set_up(&args.first)?, set_up(&args.second)?);
    if let Some(mode) = other.fixed() {
        choice = choice.with(mode, &format!("`{}` is a graph of", args.second.display()))?;
    }
    let scene = args.scene.as_deref().map(SourceFile::read).transpose()?;
    if let Some(scene) = &scene {
        let source = format!("`{}` is a scene of", scene.name());
        choice = choice.with(header::mode_of(scene)?.unwrap_or_default(), &source)?;
    }
    let comparison =
        in_mode!(choice.mode(), M => compare::<M>(args, [first, second], scene.as_ref()))?;
    if args.json { console::print_json(&comparison) } else { console::print(comparison) }
}

fn compare<M: Framed>(
    args: &Compare,
    setups: [Setup; 2],
    scene: Option<&SourceFile>,
) -> Outcome<Comparison> {
    let script = scene.map(M::read_script).transpose()?;
    let view =
        script.as_ref().map_or_else(|| M::framed_view(&args.framing), |script| Ok(script.view))?;
    // A mistake in the second graph should not have to wait for the first one's world.
    setups.iter().try_for_each(|setup| setup.compile(&setup.describe(view), view).map(drop))?;
    let gpu = Gpu::headless()?;
    let start = |setup| match &script {
        Some(script) => Subject::of(script.rehearse(&gpu, setup)?, None, true),
        None => {
            let origin = Origin::unsaved(M::new_world(args.seed, false));
            let mut simulation = Simulation::<M>::new(&gpu, setup, origin, view)?;
            M::frame(&mut simulation, &args.framing)?;
            M::settle(&mut simulation)?;
            Subject::of(simulation, None, true)
        }
    };
    let [first, second] = setups;
    let mut subjects = [start(first)?, start(second)?];
    if !gpu.has_timestamps() {
        console::tell("notice: this adapter has no timestamps, so nodes have no GPU times");
    }

    let (mut totals, mut nodes) =
        ([Vec::new(), Vec::new()], BTreeMap::<_, [Option<f64>; 2]>::new());
    for round in console::progress("comparing", args.samples as usize).wrap_iter(0..args.samples) {
        // Neither always goes first.
        for side in if round % 2 == 0 { [0, 1] } else { [1, 0] } {
            totals[side].push(subjects[side].sample()?);
            for (node, time) in subjects[side].node_times(1)? {
                *nodes.entry(node).or_default()[side].get_or_insert(0.0) +=
                    time / f64::from(args.samples);
            }
        }
    }
    let [first, second] = subjects.map(|mut subject| subject.simulation.screenshot());
    let (pictures, picture) = Difference::between(&first?, &second?);
    args.output.as_deref().map(|path| picture.save(path)).transpose()?;
    let graphs = [&args.first, &args.second].map(|graph| graph.display().to_string());
    Ok(Comparison {
        graphs,
        noise_ms: noise(&totals),
        totals: totals.map(Summary::of),
        nodes,
        pictures,
    })
}

/// Samples are taken in pairs, so what slows both down alike is no noise.
fn noise([first, second]: &[Vec<f64>; 2]) -> Option<f64> {
    let changes = first.iter().zip(second).map(|(first, second)| second - first);
    let count = first.len() as f64;
    let mean = changes.clone().sum::<f64>() / count;
    let squares: f64 = changes.map(|change| (change - mean).powi(2)).sum();
    (count > 1.0).then(|| 2.0 * (squares / (count - 1.0) / count).sqrt())
}
