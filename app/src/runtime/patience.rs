//! How long loading waits for a disk that refuses a chunk.

use std::time::{Duration, Instant};

use tilewood_world::SaveError;

use crate::failure::{Failure, Outcome};

const LIMIT: Duration = Duration::from_secs(3);

/// Counts from the last time that loading got anywhere.
pub struct Patience(Instant);

impl Patience {
    pub fn fresh() -> Self {
        Self(Instant::now())
    }

    /// Sleeps before another try, or gives up with what the disk has said.
    pub fn wait(&self, refusal: Option<&SaveError>) -> Outcome {
        if self.0.elapsed() >= LIMIT {
            let failure = refusal.cloned().map(Failure::from);
            return Err(failure.unwrap_or_else(|| Failure::new("no more chunks can be loaded")));
        }
        std::thread::sleep(LIMIT / 100);
        Ok(())
    }
}
