//! Each node's recent times on the GPU.

use std::collections::{HashMap, VecDeque};

use tilewood_framegraph::NodeTime;

use super::model::Model;
use crate::runtime::Engine;

/// Timing splits the passes, so only one frame in this many is timed.
pub const FRAMES_TO_SAMPLE: u32 = 8;
pub const HISTORY: usize = 96;
/// A node's time is the mean of its latest samples.
const AVERAGED: usize = 6;

/// Milliseconds in one frame of the window, with all of its ticks.
#[derive(Default)]
pub struct Times {
    histories: HashMap<String, VecDeque<f32>>,
    frames: u32,
}

impl Times {
    /// Takes in what has arrived, and decides whether the next frame is timed.
    pub fn follow(&mut self, engine: &mut Engine, model: &Model) {
        let is_due = self.frames.is_multiple_of(FRAMES_TO_SAMPLE);
        self.frames += 1;
        // While puffin is on every frame is timed, so some times are always due.
        if puffin::are_scopes_on() || !engine.executor.has_times_due() {
            self.add(engine.executor.take_times(), model);
        }
        engine.set_timing(is_due && !engine.executor.has_times_due());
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
        self.frames = 0;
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
