//! Decides when the loaded chunks are copied to the archive, for a map to find them there.

use std::time::{Duration, Instant};

use crate::coords::ChunkPos;

/// Between the end of one round and the next.
const PAUSE: Duration = Duration::from_secs(2);
/// The chunks that are copied in one frame.
const BATCH: usize = 8;

#[derive(Debug, Default)]
pub(crate) struct Rounds {
    /// Whether tiles may have changed since the latest round began.
    is_stale: bool,
    /// What that round has yet to copy.
    left: Vec<ChunkPos>,
    copied_at: Option<Instant>,
}

impl Rounds {
    pub fn note_change(&mut self) {
        self.is_stale = true;
    }

    /// Whether every change has been copied.
    pub fn is_done(&self) -> bool {
        !self.is_stale && self.left.is_empty()
    }

    /// Begins a round if one is due. The first is at once. Later ones wait for a busy chart, so
    /// that copies cannot pile up before a slow disk.
    pub fn begin_if_due(&mut self, loaded: impl Iterator<Item = ChunkPos>, is_chart_busy: bool) {
        let has_paused = self.copied_at.is_none_or(|at| at.elapsed() >= PAUSE && !is_chart_busy);
        if self.is_stale && self.left.is_empty() && has_paused {
            (self.left, self.is_stale) = (loaded.collect(), false);
        }
    }

    /// The next chunks to copy. One that has left meanwhile was stored as it went.
    pub fn take_batch(&mut self, is_loaded: impl Fn(ChunkPos) -> bool) -> Vec<ChunkPos> {
        if !self.left.is_empty() {
            self.copied_at = Some(Instant::now());
        }
        std::iter::from_fn(|| self.left.pop()).filter(|&at| is_loaded(at)).take(BATCH).collect()
    }

    /// Breaks off, so that the next round is a first one.
    pub fn rest(&mut self) {
        *self = Self { is_stale: !self.is_done(), ..Self::default() };
    }
}
