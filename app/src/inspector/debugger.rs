//! Pausing and stepping. A pause keeps one tick and the frame after it as replays, so a step goes
//! back as easily as on, and the world itself never stands in the middle of a tick.

use tilewood_framegraph::{NodeReport, Replay, Side, Stage};

use super::Inspected;
use crate::failure::Outcome;

#[derive(Default)]
pub struct Debugger {
    state: State,
    tick: Option<Replay>,
    frame: Option<Replay>,
    /// Counts the replays that have come and gone.
    pub revision: u64,
}

#[derive(Default, PartialEq)]
enum State {
    #[default]
    Running,
    /// Until this node of this stage runs.
    RunningTo(String, Stage),
    Paused,
}

impl Debugger {
    pub fn is_paused(&self) -> bool {
        self.state == State::Paused
    }

    /// The node that it will pause at.
    pub fn awaited(&self) -> Option<&str> {
        match &self.state {
            State::RunningTo(node, _) => Some(node),
            _ => None,
        }
    }

    /// Whether the frame that it has paused on is still to be drawn.
    pub fn awaits_frame(&self) -> bool {
        self.is_paused() && self.frame.is_none()
    }

    pub fn replay(&self, stage: Stage) -> Option<&Replay> {
        if stage == Stage::Tick { &self.tick } else { &self.frame }.as_ref()
    }

    pub fn replay_mut(&mut self, stage: Stage) -> Option<&mut Replay> {
        if stage == Stage::Tick { &mut self.tick } else { &mut self.frame }.as_mut()
    }

    /// Whether one of the report's nodes took part in what is kept.
    pub fn has_run(&self, run: usize) -> bool {
        [&self.tick, &self.frame].into_iter().flatten().any(|replay| replay.has_run(run))
    }

    /// The next of the report's nodes that took part, on one side of `run` or from that end.
    pub fn neighbour(&self, run: Option<usize>, side: Side, runs: usize) -> Option<usize> {
        match side {
            Side::After => (run.map_or(0, |run| run + 1)..runs).find(|&run| self.has_run(run)),
            Side::Before => (0..run.unwrap_or(runs)).rfind(|&run| self.has_run(run)),
        }
    }

    /// Lets one more tick pass, and pauses on that.
    pub fn next_tick(&mut self, world: &mut dyn Inspected) -> Outcome {
        self.resume(world);
        let simulating = [world.simulating().into()];
        world.engine().executor.keep_next_run(Stage::Tick, &simulating)?;
        world.tick()?;
        self.tick = world.engine().executor.take_replay(Stage::Tick);
        self.pause_on_frame(world)
    }

    pub fn run_to(&mut self, world: &mut dyn Inspected, node: &NodeReport) -> Outcome {
        self.resume(world);
        world.engine().executor.keep_next_run(node.stage, &node.when)?;
        self.state = State::RunningTo(node.name.clone(), node.stage);
        world.refresh()
    }

    pub fn resume(&mut self, world: &mut dyn Inspected) {
        world.engine().executor.cancel_replays();
        *self = Self { revision: self.revision + 1, ..Self::default() };
    }

    /// Follows a new plan. The tick that it had kept was the old plan's, and cannot pass again.
    pub fn change_plan(&mut self, world: &mut dyn Inspected) -> Outcome {
        let was_paused = self.is_paused();
        self.resume(world);
        if was_paused { self.pause_on_frame(world) } else { Ok(()) }
    }

    /// Takes the replays that have come.
    pub fn follow(&mut self, world: &mut dyn Inspected) -> Outcome {
        let stage = match self.state {
            State::Running => return Ok(()),
            State::RunningTo(_, stage) => stage,
            State::Paused => Stage::Frame,
        };
        let Some(replay) = world.engine().executor.take_replay(stage) else { return Ok(()) };
        self.revision += 1;
        if stage == Stage::Tick {
            self.tick = Some(replay);
            return self.pause_on_frame(world);
        }
        (self.frame, self.state) = (Some(replay), State::Paused);
        Ok(())
    }

    fn pause_on_frame(&mut self, world: &mut dyn Inspected) -> Outcome {
        world.engine().executor.cancel_replays();
        world.engine().executor.keep_next_run(Stage::Frame, &[])?;
        self.state = State::Paused;
        // A frame of a world that has not changed may leave out its light.
        if self.tick.is_none() { world.refresh() } else { Ok(()) }
    }
}
