//! Keeps the captures that the panes show up to date: from the running graph, or from a replay.

use std::time::{Duration, Instant};

use tilewood_framegraph::{Capture, Diagnostic, Executor, Replay, Tap};

use crate::failure::Outcome;

/// A live capture is renewed no faster than this.
const BYTES_PER_SECOND: f64 = 100e6;

#[derive(Default)]
pub struct Probe {
    wanted: Option<Tap>,
    /// When it may be asked for again, unless it has been and has not come yet.
    due: Option<Instant>,
    pub capture: Option<Capture>,
    /// Counts the captures.
    pub revision: u64,
    /// Why there can be none.
    pub refusal: Option<String>,
}

#[derive(Default)]
pub struct Probes {
    /// The resource that is on show.
    pub data: Probe,
    /// The chosen node's indirect arguments.
    pub arguments: Probe,
    /// Where they were taken: the plan's id and the debugger's revision.
    origin: [u64; 2],
}

impl Probe {
    fn ask(&mut self, tap: &mut dyn FnMut(Tap) -> Result<(), Diagnostic>) {
        if let Some(wanted) = &self.wanted
            && self.due.take_if(|due| *due <= Instant::now()).is_some()
        {
            let refusal = tap(wanted.clone()).err();
            self.refusal =
                refusal.map(|error| error.to_string().trim_start_matches("error: ").into());
        }
    }
}

impl Probes {
    /// Says what is wanted now. A capture of anything else is dropped, so none is ever mislabelled.
    pub fn want(&mut self, wanted: [Option<Tap>; 2], origin: [u64; 2], executor: &mut Executor) {
        let has_moved = std::mem::replace(&mut self.origin, origin) != origin;
        if !has_moved && [&self.data.wanted, &self.arguments.wanted] == wanted.each_ref() {
            return;
        }
        executor.cancel_taps();
        for (probe, wanted) in [&mut self.data, &mut self.arguments].into_iter().zip(wanted) {
            let capture = probe.capture.take().filter(|_| !has_moved && probe.wanted == wanted);
            *probe = Probe {
                wanted,
                capture,
                due: Some(Instant::now()),
                revision: probe.revision,
                refusal: None,
            };
        }
    }

    /// Returns whether another frame is needed for a first capture to arrive.
    pub fn follow_live(&mut self, executor: &mut Executor) -> bool {
        let is_new = [&self.data, &self.arguments]
            .map(|probe| probe.wanted.is_some() && probe.capture.is_none() && probe.due.is_some());
        self.ask(&mut |tap| executor.tap(tap));
        self.receive(executor.take_captures(), true);
        let lacks = |probe: &Probe| probe.wanted.is_some() && probe.capture.is_none();
        is_new.contains(&true)
            || (executor.has_captures_due() && (lacks(&self.data) || lacks(&self.arguments)))
    }

    pub fn follow_replay(&mut self, replay: &mut Replay) -> Outcome {
        let mut is_tapped = false;
        self.ask(&mut |tap| replay.tap(tap).map(|()| is_tapped = true));
        if is_tapped {
            self.receive(replay.play()?, false);
        }
        Ok(())
    }

    fn ask(&mut self, tap: &mut dyn FnMut(Tap) -> Result<(), Diagnostic>) {
        self.data.ask(tap);
        self.arguments.ask(tap);
    }

    fn receive(&mut self, captures: Vec<Capture>, renews: bool) {
        for capture in captures {
            let mut probes = [&mut self.data, &mut self.arguments].into_iter();
            let Some(probe) = probes.find(|probe| probe.wanted.as_ref() == Some(&capture.tap))
            else {
                continue;
            };
            let bytes = capture.bytes.len() * (1 + usize::from(capture.before.is_some()));
            let pause = Duration::from_secs_f64(bytes as f64 / BYTES_PER_SECOND);
            probe.due = renews.then(|| Instant::now() + pause);
            (probe.capture, probe.revision) = (Some(capture), probe.revision + 1);
        }
    }
}
