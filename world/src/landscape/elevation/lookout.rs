//! Where a file is first seen from, if it has no track.

use glam::{DVec3, UVec2};

use super::Elevation;
use crate::eye::Eye;

/// The places that are tried along each side.
const CANDIDATES: u32 = 40;
/// Metres: how far ahead the land counts, and the eye's least and greatest height above it.
const OUTLOOK: f64 = 9000.0;
const CLEARANCES: [f64; 2] = [40.0, 700.0];
/// The degrees that the skyline is above the middle of the picture.
const SKYLINE: f64 = 11.0;

impl Elevation {
    /// A view north, from low land away from the edges, at the land that rises most.
    pub fn lookout(&self) -> Eye {
        let (last, extent) = (self.size - 1, (self.size - 1).as_dvec2() * self.spacing);
        let sample = |cell: UVec2| (cell * last + CANDIDATES / 2) / CANDIDATES;
        let height = |cell: UVec2| {
            let sample = sample(cell);
            f64::from(self.heights[(sample.y * self.size.x + sample.x) as usize].max(0.0))
        };
        let ahead = ((OUTLOOK / extent.y * f64::from(CANDIDATES)) as u32).clamp(2, CANDIDATES / 2);
        // What is further off should be high, and the nearest third should not hide it.
        let merit = |&cell: &UVec2| {
            let rise = |rows: u32| height(cell - UVec2::new(0, rows)) - height(cell);
            let weight = |rows: u32| if 3 * rows > ahead { 1.0 } else { -1.0 };
            let from_middle = cell.as_vec2().distance(glam::Vec2::splat(CANDIDATES as f32 / 2.0));
            let mean =
                (1..=ahead).map(|rows| weight(rows) * rise(rows)).sum::<f64>() / f64::from(ahead);
            (mean + 1.0) / (1.0 + f64::from(from_middle) / 30.0)
        };
        let rows = ahead..CANDIDATES - 2;
        let cells = rows.flat_map(|row| (8..=CANDIDATES - 8).map(move |x| UVec2::new(x, row)));
        let best = cells.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or_default();
        let place = sample(best).as_dvec2() * self.spacing;
        let clearance = (extent.min_element() / 8.0).clamp(CLEARANCES[0], CLEARANCES[1]);
        let y = height(best) + clearance;
        let row_metres = extent.y / f64::from(CANDIDATES);
        let angle = |rows: u32| {
            (height(best - UVec2::new(0, rows)) - y)
                .atan2(row_metres * f64::from(rows))
                .to_degrees()
        };
        let skyline = (1..=best.y).map(angle).fold(0.0, f64::max);
        Eye::new(DVec3::new(place.x, y, place.y), 0.0, skyline - SKYLINE)
    }
}
