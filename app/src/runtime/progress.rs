//! How far the start of a world has come.

/// The parts of a start, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    Compiling,
    Proving,
    /// Only a showpiece has this one.
    Staging,
    Loading,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Progress {
    pub task: Task,
    /// How much of the task is done, from 0 to 1.
    pub share: f32,
}

impl Task {
    pub fn begun(self) -> Progress {
        Progress { task: self, share: 0.0 }
    }

    /// With `done` of `all` its steps taken.
    pub fn at(self, done: usize, all: usize) -> Progress {
        Progress { task: self, share: done.min(all) as f32 / all.max(1) as f32 }
    }
}
