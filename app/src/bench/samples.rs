//! Measurements and their summary.

use std::time::{Duration, Instant};

use serde::Serialize;

use crate::failure::Outcome;

pub fn milliseconds(duration: Duration) -> f64 {
    duration.as_secs_f64() * 1e3
}

/// How long `work` takes, in milliseconds.
pub fn time<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<f64> {
    let start = Instant::now();
    work()?;
    Ok(milliseconds(start.elapsed()))
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Summary {
    pub samples: usize,
    pub mean_ms: f64,
    pub median_ms: f64,
    pub p99_ms: f64,
}

impl Summary {
    pub fn of(mut samples: Vec<f64>) -> Self {
        samples.sort_by(f64::total_cmp);
        let count = samples.len();
        let percentile = |share: f64| {
            samples
                .get(((count as f64 * share).ceil() as usize).saturating_sub(1))
                .copied()
                .unwrap_or(0.0)
        };
        Self {
            samples: count,
            mean_ms: samples.iter().sum::<f64>() / count.max(1) as f64,
            median_ms: percentile(0.5),
            p99_ms: percentile(0.99),
        }
    }
}
