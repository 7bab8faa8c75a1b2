//! What the reader of each format gives.

use glam::{DVec2, UVec2};

use super::Elevation;
use crate::landscape::geography::Georeference;
use crate::landscape::source::{Fault, fault};

/// Stands for a sample that has no height.
pub const VOID: f32 = f32::NAN;

/// What a file's values mean.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Metres,
    /// Shades of grey, from 0 to this white.
    Shades(f32),
    /// Numbers that have no unit and no natural bounds.
    Unknown,
}

#[derive(Debug)]
pub struct Grid {
    pub format: &'static str,
    pub size: UVec2,
    /// The rows from the north.
    pub values: Vec<f32>,
    pub scale: Scale,
    pub spacing: Option<DVec2>,
    pub georeference: Option<Georeference>,
    /// How the spacing was found, if the file does not quite say it.
    pub guess: Option<String>,
}

impl Grid {
    pub fn new(format: &'static str, size: UVec2, values: Vec<f32>, scale: Scale) -> Self {
        Self { format, size, values, scale, spacing: None, georeference: None, guess: None }
    }

    pub fn at(self, georeference: Georeference) -> Self {
        let spacing = Some(georeference.spacing(self.size));
        Self { spacing, georeference: Some(georeference), ..self }
    }

    /// Makes voids of the usual marks for them, which files often fail to declare.
    pub fn void_marks(&mut self) {
        for value in &mut self.values {
            if matches!(*value, -9999.0 | -99999.0 | -32767.0 | -32768.0) || value.abs() > 1e30 {
                *value = VOID;
            }
        }
    }

    /// Maps values linearly, so that the ends of `from` go to those of `to`.
    pub fn rescale(&mut self, from: (f32, f32), to: (f32, f32)) {
        let span = |(low, high): (f32, f32)| f64::from(high) - f64::from(low);
        let gain = if from.0 < from.1 { span(to) / span(from) } else { 0.0 };
        for value in &mut self.values {
            *value = (f64::from(to.0) + span((from.0, *value)) * gain) as f32;
        }
    }
}

/// A size that a header states, if it is within the limits.
pub fn checked_size(columns: u64, rows: u64) -> Result<UVec2, Fault> {
    let (limit, size) = (Elevation::MAX_SIDE, format!("it has {columns} × {rows} samples"));
    if columns.min(rows) < 2 {
        Err(fault!("{size}, and terrain needs at least 2 × 2"))
    } else if columns.max(rows) > limit.into() {
        Err(fault!("{size}, and the limit is {limit} a side; crop or resample it"))
    } else {
        Ok(UVec2::new(columns as u32, rows as u32))
    }
}

/// The least and the greatest value that is no void.
pub fn range(values: &[f32]) -> (f32, f32) {
    let (mut low, mut high) = (f32::INFINITY, f32::NEG_INFINITY);
    for &value in values {
        (low, high) = (low.min(value), high.max(value));
    }
    (low, high)
}
