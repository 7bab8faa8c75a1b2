//! A simulation under measurement.

use std::collections::BTreeMap;
use std::time::Instant;

use tilewood_framegraph::{Gpu, SourceFile};

use super::samples::milliseconds;
use crate::failure::Outcome;
use crate::modes::tiles::{Scene, Tiles};
use crate::runtime::{DEFAULT_SEED, Mode, Origin, Setup, Simulation};
use crate::scene::{Performance, Scripted};

/// A scene to start from, and what one sample does in it.
#[derive(Clone, Copy)]
pub struct Workload<'a> {
    pub scene: &'a str,
    /// Tiles along the surface in each tick.
    pub speed: Option<f64>,
    pub draws: bool,
}

pub struct Subject {
    pub simulation: Simulation<Tiles>,
    speed: Option<f64>,
    draws: bool,
}

impl Subject {
    /// Plays the scene, and takes one sample to warm up.
    pub fn new(gpu: &Gpu, setup: Setup, workload: Workload<'_>) -> Outcome<Self> {
        let scene = Scene::parse(&SourceFile::new("a benchmark's scene", workload.scene))?;
        let origin =
            Origin::unsaved(Tiles::new_world(scene.seed.unwrap_or(DEFAULT_SEED), scene.is_empty));
        let mut simulation = Simulation::<Tiles>::new(gpu, setup, origin, scene.camera)?;
        Performance::new(&mut simulation, false).play(&scene.steps, &mut |_| Ok(()))?;
        let mut subject = Self { simulation, speed: workload.speed, draws: workload.draws };
        subject.sample()?;
        Ok(subject)
    }

    /// The milliseconds for one tick and, if it draws, one frame, with the GPU finished.
    pub fn sample(&mut self) -> Outcome<f64> {
        let start = Instant::now();
        if let Some(speed) = self.speed {
            Tiles::fly(&mut self.simulation, speed)?;
        }
        if self.draws { self.simulation.tick_and_draw() } else { self.simulation.tick() }?;
        let elapsed = milliseconds(start.elapsed());
        crate::runtime::profiler::next_frame();
        Ok(elapsed)
    }

    /// Each node's mean GPU milliseconds over further samples. Timing splits the passes, so these
    /// samples are not among those of the totals.
    pub fn node_times(&mut self, samples: u32) -> Outcome<BTreeMap<String, f64>> {
        self.simulation.engine.set_timing(true);
        self.simulation.engine.executor.take_times();
        let mut times = BTreeMap::new();
        for _ in 0..samples {
            self.sample()?;
            for time in self.simulation.engine.executor.take_times() {
                *times.entry(time.node).or_default() +=
                    milliseconds(time.duration) / f64::from(samples);
            }
        }
        self.simulation.engine.set_timing(false);
        Ok(times)
    }

    /// The GPU milliseconds, in one more sample, of the nodes whose names start with one of `prefixes`.
    pub fn time_of(&mut self, prefixes: &[&str]) -> Outcome<f64> {
        let times = self.node_times(1)?;
        Ok(times
            .iter()
            .filter(|(node, _)| prefixes.iter().any(|prefix| node.starts_with(prefix)))
            .map(|(_, time)| time)
            .sum())
    }
}
