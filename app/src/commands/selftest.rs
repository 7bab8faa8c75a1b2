//! `tilewood selftest`: checks an adapter, and prints a report to attach to a bug report.

use std::collections::HashMap;

use tilewood_framegraph::{Gpu, Options, SourceFile};
use tilewood_world::{Metadata, WorldSize};

use crate::cli::Selftest;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::modes::tiles::{Count, Report, Scene, Tiles};
use crate::picture::Picture;
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation, Trace};
use crate::scene::Performance;

/// What the sealed box holds.
const CONSERVED: [&str; 3] = ["water", "oil", "sand"];

type Variation = fn(&mut Options);

/// Changes of schedule, none of which may change a tile or a pixel.
const VARIATIONS: [(&str, Variation); 4] = [
    ("the same again", |_| {}),
    ("without aliasing", |options| options.no_alias = true),
    ("with poison", |options| options.poison = true),
    ("shuffled", |options| options.shuffle = Some(1)),
];

#[derive(PartialEq)]
struct Results {
    counts: Vec<Count>,
    picture: Picture,
}

struct Subject {
    /// Lends its pipelines to each run.
    simulation: Simulation<Tiles>,
    scene: Scene,
}

pub fn run(args: &Selftest, setup: Setup) -> Outcome {
    let gpu = Gpu::headless()?;
    describe(&gpu, &setup)?;
    let setup = Setup { world_size: args.graph.world_size.unwrap_or(WorldSize::ALL[0]), ..setup };
    let scene = Scene::parse(&SourceFile::new("selftest.ron", include_str!("selftest.ron")))?;
    let simulation =
        Simulation::new(&gpu, setup, Origin::unsaved(Tiles::new_world(0, true)), scene.camera)?;
    let mut subject = Subject { simulation, scene };

    let mut failures = 0;
    let mut report = |check: &str, result: Outcome<String>| {
        failures += u32::from(result.is_err());
        console::print(match result {
            Ok(finding) => format!("ok      {check}: {finding}"),
            Err(failure) => format!("FAILED  {check}: {}", failure.cause()),
        })
    };
    report(
        "saving",
        subject.simulation.prove().map(|()| "a test pattern comes back unchanged".into()),
    )?;
    let (expected, _) = subject.play(|_| {}, false)?;
    report("conservation", conservation(&expected.counts))?;
    for (name, variation) in VARIATIONS {
        report(name, subject.compare(&expected, variation))?;
    }
    match failures {
        0 => console::print("\nThis adapter passes."),
        _ => Err(Failure::new(format!(
            "{failures} checks failed; attach all of this to a bug report"
        ))),
    }
}

fn describe(gpu: &Gpu, setup: &Setup) -> Outcome {
    let (info, limits) = (gpu.adapter().get_info(), gpu.adapter().limits());
    let system = format!(
        "{} on {} {}",
        env!("CARGO_PKG_VERSION"),
        std::env::consts::OS,
        std::env::consts::ARCH
    );
    let lines = [
        ("Tilewood", system),
        (
            "adapter",
            format!(
                "{} ({:?}, {:04x}:{:04x})",
                info.name, info.device_type, info.vendor, info.device
            ),
        ),
        (
            "driver",
            format!("{} {} on {:?}", info.driver, info.driver_info, info.backend).trim().into(),
        ),
        ("timestamps", if gpu.has_timestamps() { "yes" } else { "no" }.into()),
        ("graph", setup.graph.clone()),
        (
            "limits",
            format!(
                "textures of {} a side, storage buffers of {} MiB",
                limits.max_texture_dimension_2d,
                limits.max_storage_buffer_binding_size >> 20
            ),
        ),
        (
            "",
            format!(
                "{} storage buffers and {} storage textures to a shader",
                limits.max_storage_buffers_per_shader_stage,
                limits.max_storage_textures_per_shader_stage
            ),
        ),
        (
            "",
            format!(
                "{} invocations and {} bytes to a workgroup",
                limits.max_compute_invocations_per_workgroup,
                limits.max_compute_workgroup_storage_size
            ),
        ),
    ];
    lines
        .iter()
        .try_for_each(|(label, value)| console::print(format_args!("{label:<12}{value}")))?;
    console::print("")
}

fn conservation(counts: &[Count]) -> Outcome<String> {
    let [before, .., after] = counts else { return Err(Failure::new("the scene counted nothing")) };
    let amounts = |count: &Count| {
        CONSERVED.map(|name| format!("{} {name}", count.blocks.get(name).unwrap_or(&0))).join(", ")
    };
    if amounts(before) != amounts(after) {
        Err(Failure::new(format!("{} became {}", amounts(before), amounts(after))))
    } else if before.hash == after.hash {
        Err(Failure::new("nothing has moved"))
    } else {
        Ok(format!("{} after {} ticks, with the hash {}", amounts(after), after.tick, after.hash))
    }
}

impl Subject {
    /// Plays the scene in a new world.
    fn play(&mut self, variation: Variation, traces: bool) -> Outcome<(Results, Vec<Trace>)> {
        let mut setup = self.simulation.setup().clone();
        variation(&mut setup.options);
        setup.options.trace = traces;
        let world = Metadata::new(self.scene.seed.unwrap_or(DEFAULT_SEED), self.scene.is_empty);
        let mut simulation = self.simulation.sibling(setup, world)?;
        let mut counts = Vec::new();
        Performance::new(&mut simulation, false).play(&self.scene.steps, &mut |report| {
            if let Report::Count(count) = report {
                counts.push(count);
            }
            Ok(())
        })?;
        Ok((Results { counts, picture: simulation.screenshot()? }, simulation.engine.traces))
    }

    fn compare(&mut self, expected: &Results, variation: Variation) -> Outcome<String> {
        if self.play(variation, false)?.0 == *expected {
            return Ok("the same tiles and pixels".into());
        }
        let ((_, plain), (_, varied)) = (self.play(|_| {}, true)?, self.play(variation, true)?);
        Err(Failure::new(match first_difference(&plain, &varied) {
            Some(Trace { node, resource, .. }) => {
                format!("the runs first differ after node `{node}`, in `{resource}`")
            }
            None => "the runs differ, but not when each node's results are read back, which \
                     points to a missing barrier or a race"
                .into(),
        }))
    }
}

/// The first of `plain` that `varied` does not have alike. The nodes of a run may be in another order
/// there, but the repeats of one node are not.
fn first_difference<'a>(plain: &'a [Trace], varied: &[Trace]) -> Option<&'a Trace> {
    let key = |trace: &Trace| (trace.run, trace.node.clone(), trace.resource.clone());
    let mut checksums = HashMap::<_, Vec<u32>>::new();
    varied
        .iter()
        .rev()
        .for_each(|trace| checksums.entry(key(trace)).or_default().push(trace.checksum));
    plain
        .iter()
        .find(|trace| checksums.get_mut(&key(trace)).and_then(Vec::pop) != Some(trace.checksum))
}
