//! Each node's recent times on the GPU.

use std::collections::{HashMap, VecDeque};
use std::time::{Duration, Instant};

use tilewood_framegraph::NodeTime;

use super::model::Model;
use crate::runtime::Engine;

/// Timing splits the passes, so only one frame in this many is timed.
pub const FRAMES_TO_SAMPLE: u32 = 24;
/// Where frames are slow, timing adds little to them, so one is timed at least this often.
const LONGEST_GAP: Duration = Duration::from_millis(1500);
pub const HISTORY: usize = 64;
/// A node's time is the mean of its latest samples.
const AVERAGED: usize = 4;

/// Milliseconds in one frame of the window, with all of its ticks.
#[derive(Default)]
pub struct Times {
    histories: HashMap<String, VecDeque<f32>>,
    /// When the latest frame was timed, and how many have passed since.
    latest: Option<(Instant, u32)>,
}

impl Times {
    /// Takes in what has arrived, and decides whether the next frame is timed.
    pub fn follow(&mut self, engine: &mut Engine, model: &Model) {
        // While puffin is on every frame is timed, so some times are always due.
        if puffin::are_scopes_on() || !engine.executor.has_times_due() {
            self.add(engine.executor.take_times(), model);
        }
        self.latest.take_if(|(time, frames)| {
            *frames += 1;
            *frames >= FRAMES_TO_SAMPLE || time.elapsed() >= LONGEST_GAP
        });
        let is_due = self.latest.is_none() && !engine.executor.has_times_due();
        engine.set_timing(is_due);
        if is_due {
            self.latest = Some((Instant::now(), 0));
        }
    }

    fn add(&mut self, times: Vec<NodeTime>, model: &Model) {
        let mut sums = HashMap::<String, f32>::new();
        for NodeTime { node, duration, .. } in times {
            *sums.entry(node).or_default() += duration.as_secs_f32() * 1e3;
        }
        // A stage that has not run, as in a pause, keeps its times.
        let ran = model.nodes.iter().filter(|node| sums.contains_key(&node.name));
        let mut stages: Vec<_> = ran.map(|node| node.stage).collect();
        stages.dedup();
        for node in model.nodes.iter().filter(|node| stages.contains(&node.stage)) {
            let history = self.histories.entry(node.name.clone()).or_default();
            history.drain(..history.len().saturating_sub(HISTORY - 1));
            history.push_back(sums.get(&node.name).copied().unwrap_or(0.0));
        }
    }

    /// Has the next frame timed.
    pub fn hurry(&mut self) {
        self.latest = None;
    }

    /// The oldest first.
    pub fn history(&self, node: &str) -> impl DoubleEndedIterator<Item = f32> + Clone {
        self.histories.get(node).into_iter().flatten().copied()
    }

    pub fn mean(&self, node: &str) -> f32 {
        let latest = self.history(node).rev().take(AVERAGED);
        latest.clone().sum::<f32>() / latest.count().max(1) as f32
    }
}
