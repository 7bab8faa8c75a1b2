//! What the user knows of a file, and the file does not say.

use std::ops::RangeInclusive;

use crate::landscape::source::{Fault, fault};

/// The heights that terrain may have, in metres. Those of Mars fit.
pub(super) const HEIGHTS: RangeInclusive<f32> = -30_000.0..=30_000.0;
/// The metres that may lie between samples.
pub(super) const SPACINGS: RangeInclusive<f64> = 0.001..=200_000.0;

/// Supplies what an elevation file does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hints {
    /// The metres that black and white stand for.
    pub heights: Option<(f32, f32)>,
    /// The metres between samples.
    pub spacing: Option<f64>,
}

impl Hints {
    pub(super) fn check(self) -> Result<(), Fault> {
        let is_range =
            |(low, high)| low <= high && HEIGHTS.contains(&low) && HEIGHTS.contains(&high);
        if let Some((low, high)) = self.heights.filter(|&heights| !is_range(heights)) {
            let most = HEIGHTS.end();
            return Err(fault!("heights of {low} to {high} m must rise, and lie within ±{most} m"));
        }
        self.spacing.map_or(Ok(()), check_spacing)
    }
}

pub(super) fn check_spacing(spacing: f64) -> Result<(), Fault> {
    let (least, most) = SPACINGS.into_inner();
    let outside = || fault!("a spacing of {spacing:?} m is not from {least} to {most} m");
    SPACINGS.contains(&spacing).then_some(()).ok_or_else(outside)
}
