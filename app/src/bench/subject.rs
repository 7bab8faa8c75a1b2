//! A simulation under measurement.

use std::collections::BTreeMap;
use std::time::Instant;

use tilewood_framegraph::{Gpu, SourceFile};

use super::samples::milliseconds;
use crate::failure::Outcome;
use crate::modes::tiles::Tiles;
use crate::runtime::{Setup, Simulation};
use crate::scene::Scripted;

/// A scene to start from, and what one sample does in it.
#[derive(Clone, Copy)]
pub struct Workload<'a> {
    pub scene: &'a str,
    /// Tiles, blocks or metres that the view flies in each tick.
    pub speed: Option<f64>,
    pub draws: bool,
}

pub struct Subject<M = Tiles> {
    pub simulation: Simulation<M>,
    speed: Option<f64>,
    draws: bool,
}

impl<M: Scripted> Subject<M> {
    /// Plays the scene, and takes one sample to warm up.
    pub fn new(gpu: &Gpu, setup: Setup, workload: Workload<'_>) -> Outcome<Self> {
        let script = M::read_script(&SourceFile::new("a benchmark's scene", workload.scene))?;
        Self::of(script.rehearse(gpu, setup)?, workload.speed, workload.draws)
    }

    /// Takes one sample to warm up.
    pub fn of(simulation: Simulation<M>, speed: Option<f64>, draws: bool) -> Outcome<Self> {
        let mut subject = Self { simulation, speed, draws };
        subject.sample()?;
        Ok(subject)
    }

    /// The milliseconds for one tick and, if it draws, one frame, with the GPU finished.
    pub fn sample(&mut self) -> Outcome<f64> {
        let start = Instant::now();
        if let Some(speed) = self.speed {
            M::fly(&mut self.simulation, speed)?;
        }
        if self.draws { self.simulation.tick_and_draw() } else { self.simulation.tick() }?;
        let elapsed = milliseconds(start.elapsed());
        crate::runtime::profiler::next_frame();
        Ok(elapsed)
    }

    pub fn gpu_mebibytes(&self) -> f64 {
        self.simulation.engine.executor.statistics().bytes as f64 / f64::from(1 << 20)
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
