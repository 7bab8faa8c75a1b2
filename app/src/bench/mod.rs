//! `tilewood bench`. Every target is a ratio of things measured in turns, in one run.

mod floor;
mod greedy;
mod inspector;
mod landscape;
mod launches;
mod parts;
mod report;
pub mod samples;
pub mod subject;
mod voxels;

use std::collections::BTreeMap;

use tilewood_framegraph::Gpu;

use self::floor::Floor;
use self::report::{Figure, Findings, Report};
use self::samples::{Summary, milliseconds};
use self::subject::{Subject, Workload};
use crate::console;
use crate::failure::Outcome;
use crate::runtime::{Setup, SetupArgs};
use crate::scene::Scripted;

const NAMES: [&str; 18] = [
    "flyover",
    "forest",
    "wildfire",
    "flood",
    "still",
    "light",
    "scale",
    "scheduler",
    "streaming",
    "memory",
    "startup",
    "inspector",
    "voxel_forest",
    "voxel_plain",
    "voxel_mesh",
    "voxel_distance",
    "ride",
    "placement",
];

const FOREST: &str = include_str!("../../scenes/bench/forest.ron");
/// In each round the graph and the floor take a turn. Short rounds let both see the same machine.
const ROUNDS: usize = 20;
const QUICK_ROUNDS: usize = 4;
const SAMPLES_IN_ROUND: usize = 10;
/// The baseline is slow, so it takes one sample in this many rounds.
const BASELINE_EVERY: usize = 4;
const NODE_SAMPLES: u32 = 40;
/// A frame in three dimensions takes longer, so fewer are measured.
const FRAMES_IN_ROUND: usize = 5;
const NODE_FRAMES: u32 = 16;

#[derive(clap::Args)]
pub struct BenchArgs {
    /// The benchmarks to run; by default, all
    #[arg(value_name = "NAME", value_parser = NAMES)]
    pub names: Vec<String>,
    /// Take a fifth of the samples and leave out the theses' graph, for tuning
    #[arg(long)]
    pub quick: bool,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Print a table of comma-separated values
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    #[command(flatten)]
    pub graph: SetupArgs,
}

struct Bench {
    gpu: Gpu,
    setup: Setup,
    floor: Floor,
    floors: Vec<f64>,
    is_quick: bool,
}

pub fn run(args: &BenchArgs, setup: Setup) -> Outcome {
    let gpu = Gpu::headless()?;
    let mut bench =
        Bench { floor: Floor::new(&gpu)?, gpu, setup, floors: Vec::new(), is_quick: args.quick };
    let mut benchmarks = BTreeMap::new();
    for name in NAMES
        .into_iter()
        .filter(|&name| args.names.is_empty() || args.names.iter().any(|wanted| wanted == name))
    {
        console::tell(format_args!("measuring {name}"));
        bench.floors.push(bench.floor.measure()?);
        benchmarks.insert(name.into(), bench.measure(name)?);
    }
    let info = bench.gpu.adapter().get_info();
    let adapter = format!("{} ({:?}, {})", info.name, info.backend, info.driver_info);
    let report = Report { adapter, floor_ms: Summary::of(bench.floors).median_ms, benchmarks };
    match (args.json, args.csv) {
        (true, _) => console::print_json(&report),
        (_, true) => console::print(report.to_csv()),
        _ => console::print(report),
    }
}

impl Bench {
    fn thesis(&self) -> Setup {
        Setup {
            graph: "graphs/thesis.ron".into(),
            options: Default::default(),
            ..self.setup.clone()
        }
    }

    fn measure(&mut self, name: &str) -> Outcome<Findings> {
        let in_place = |scene| Workload { scene, speed: None, draws: true };
        match name {
            "flyover" => self.race(
                Workload {
                    speed: Some(3.75),
                    ..in_place(include_str!("../../scenes/bench/flyover.ron"))
                },
                7.0,
            ),
            "forest" => self.race(in_place(FOREST), 7.0),
            "wildfire" => self.race(in_place(include_str!("../../scenes/bench/wildfire.ron")), 9.0),
            "flood" => self.race(in_place(include_str!("../../scenes/bench/flood.ron")), 9.0),
            "still" => self.race(
                Workload { draws: false, ..in_place(include_str!("../../scenes/bench/still.ron")) },
                0.4,
            ),
            "light" => self.light().map(Findings::from),
            "scale" => self.scale().map(Findings::from),
            "scheduler" => parts::scheduler().map(Findings::from),
            "streaming" => self.streaming().map(Findings::from),
            "memory" => launches::memory().map(Findings::from),
            "inspector" => self.inspector().map(Findings::from),
            "voxel_forest" => self.voxel_flight(&[], 50.0),
            "voxel_plain" => self.voxel_flight(voxels::SHADOWS_AND_POST_EFFECTS, 25.0),
            "voxel_mesh" => self.voxel_mesh().map(Findings::from),
            "voxel_distance" => self.voxel_distance().map(Findings::from),
            "ride" => self.ride(),
            "placement" => self.placement().map(Findings::from),
            _ => launches::start_up().map(Findings::from),
        }
    }

    /// Travels through a world in three dimensions, beside the floor.
    fn journey<M: Scripted>(
        &mut self,
        subject: &mut Subject<M>,
        graph: &'static str,
        target_floors: f64,
    ) -> Outcome<Findings> {
        let (mut floors, mut frames) = (Vec::new(), Vec::new());
        for _ in 0..if self.is_quick { QUICK_ROUNDS } else { ROUNDS } {
            for _ in 0..FRAMES_IN_ROUND {
                frames.push(subject.sample()?);
            }
            floors.push(self.floor.measure()?);
        }
        self.floors.extend(&floors);
        let [floor, frames] = [floors, frames].map(Summary::of);
        Ok(Findings {
            figures: vec![
                Figure::new("floor_ms", floor.mean_ms),
                Figure::new("floors", frames.mean_ms / floor.mean_ms).at_most(target_floors),
                Figure::new("99th_percentile_over_median", frames.p99_ms / frames.median_ms)
                    .at_most(2.0),
            ],
            graphs: [(graph, frames)].into(),
            nodes: subject.node_times(NODE_FRAMES)?,
        })
    }

    /// Runs a workload on the graph and on the theses' graph, beside the floor.
    fn race(&mut self, workload: Workload<'_>, target_floors: f64) -> Outcome<Findings> {
        let mut subject = <Subject>::new(&self.gpu, self.setup.clone(), workload)?;
        let mut baseline = (!self.is_quick)
            .then(|| <Subject>::new(&self.gpu, self.thesis(), workload))
            .transpose()?;
        let (mut floors, mut ours, mut theirs) = (Vec::new(), Vec::new(), Vec::new());
        let before = subject.simulation.engine.executor.statistics();
        for round in 0..if self.is_quick { QUICK_ROUNDS } else { ROUNDS } {
            for _ in 0..SAMPLES_IN_ROUND {
                ours.push(subject.sample()?);
            }
            floors.push(self.floor.measure()?);
            theirs.extend(
                baseline
                    .as_mut()
                    .filter(|_| round % BASELINE_EVERY == 0)
                    .map(Subject::sample)
                    .transpose()?,
            );
        }
        let after = subject.simulation.engine.executor.statistics();
        self.floors.extend(&floors);
        let [floor, ours, theirs] = [floors, ours, theirs].map(Summary::of);
        let recording = milliseconds(after.recording - before.recording) / ours.samples as f64;
        let steadiness = Figure::new("99th_percentile_over_median", ours.p99_ms / ours.median_ms);
        let mut findings = Findings {
            figures: vec![
                Figure::new("floor_ms", floor.mean_ms),
                Figure::new("floors", ours.mean_ms / floor.mean_ms).at_most(target_floors),
                if workload.speed.is_some() { steadiness.at_most(2.0) } else { steadiness },
                Figure::new("floors_of_cpu_recording", recording / floor.mean_ms).at_most(0.1),
                Figure::new("gpu_objects_created", (after.created - before.created) as f64)
                    .at_most(0.0),
                Figure::new("gpu_mib", after.bytes as f64 / f64::from(1 << 20)).at_most(112.0),
            ],
            graphs: [("default", ours)].into(),
            nodes: subject.node_times(NODE_SAMPLES)?,
        };
        if baseline.is_some() {
            findings.graphs.insert("thesis", theirs);
            findings
                .figures
                .insert(2, Figure::new("thesis_floors", theirs.mean_ms / floor.mean_ms));
        }
        Ok(findings)
    }
}
