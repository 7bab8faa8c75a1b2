//! An area's heights, as a 16-bit PNG.

use std::path::Path;

use glam::{DVec2, UVec2};
use tilewood_framegraph::Diagnostic;
use tilewood_world::landscape::{Elevation, Sounding, write_heights};

use super::{Area, Written};
use crate::failure::{Failure, Outcome};
use crate::modes::landscape::Landscape;
use crate::runtime::Simulation;
use crate::{console, interrupt};

/// The columns and rows. Both edges have samples, so that neighbouring areas share them.
pub fn samples(area: Area, step: f64) -> Outcome<UVec2> {
    // 0.6 / 0.2 is a little under 3.
    let (size, most) = ((area.size / step + 1e-6).as_uvec2() + 1, Elevation::MAX_SIDE);
    if size.min_element() >= 2 && size.max_element() <= most {
        return Ok(size);
    }
    let error = format!(
        "at a step of {step} m this area has {}×{} heights; a side must have from 2 to {most}",
        size.x, size.y
    );
    Err(Diagnostic::new(error).help("change `--step` or `--area`").into())
}

/// Writes the finest ground, as it is fitted to the track.
pub fn write(
    simulation: &mut Simulation<Landscape>,
    area: Area,
    step: f64,
    path: &Path,
) -> Outcome<Written> {
    let size = samples(area, step)?;
    let count = size.element_product();
    let place =
        |index: u32| area.corner + UVec2::new(index % size.x, index / size.x).as_dvec2() * step;
    let mut heights = Vec::with_capacity(count as usize);
    let bar = console::progress("sounding the ground", count as usize);
    for first in (0..count).step_by(Sounding::MAX_IN_RUN) {
        if interrupt::is_requested() {
            return Err(Failure::new("interrupted while sounding the ground"));
        }
        let places: Vec<_> = (first..count).take(Sounding::MAX_IN_RUN).map(place).collect();
        heights.extend(simulation.sound(&places)?.into_iter().map(Sounding::height));
        bar.inc(places.len() as u64);
    }
    let heights = write_heights(path, size, DVec2::splat(step), &heights).map_err(Failure::new)?;
    let file = path.display().to_string();
    Ok(Written::Heights { file, columns: size.x, rows: size.y, spacing: step, heights })
}
