//! Sorts legs into cells, so that a point finds the few that can shape the ground under it.

use std::collections::HashMap;

use glam::{DVec2, IVec2, UVec2};

use super::contract::{BUCKETS, COUNT_SHIFT, MAX_RUNS};
use super::line::nearest_share;
use crate::landscape::space::UNITS_IN_METRE;

/// The least cell is 2¹¹ units, or 32 m.
const LEAST_SHIFT: u32 = 11;
const MAX_COUNT: u32 = (1 << (32 - COUNT_SHIFT)) - 1;
/// Bounds a point's work where a route goes over the same ground very many times.
const MAX_LEGS_IN_CELL: u32 = 2048;

/// A hash table from cells to runs of consecutive legs.
pub(super) struct Bins {
    /// A place in units, shifted right by this, is its cell.
    pub shift: u32,
    /// Each is its first run, with the number of them above `COUNT_SHIFT`.
    pub buckets: Vec<u32>,
    /// Each is its cell's key, and then its legs as a bucket gives its runs.
    pub runs: Vec<UVec2>,
}

impl Bins {
    /// Lists each leg in every cell that has a point within `reach` of it.
    pub fn new(legs: &[[DVec2; 2]], reach: f64) -> Self {
        let mut shift = LEAST_SHIFT;
        let mut runs = loop {
            match runs(legs, reach, shift) {
                Some(runs) => break runs,
                None => shift += 1,
            }
        };
        runs.sort_by_key(|run| run.x % BUCKETS);
        let mut buckets = vec![0; BUCKETS as usize];
        let mut first = 0;
        for alike in runs.chunk_by(|a, b| a.x % BUCKETS == b.x % BUCKETS) {
            let count = alike.len() as u32;
            buckets[(alike[0].x % BUCKETS) as usize] = first | count.min(MAX_COUNT) << COUNT_SHIFT;
            first += count;
        }
        Self { shift, buckets, runs }
    }
}

/// None if cells of this size are too small for the legs, or for the GPU's room.
fn runs(legs: &[[DVec2; 2]], reach: f64, shift: u32) -> Option<Vec<UVec2>> {
    let side = f64::from(1 << shift) / f64::from(UNITS_IN_METRE);
    let cell_of = |point: DVec2| (point / side).floor().as_ivec2();
    let mut runs: Vec<UVec2> = Vec::new();
    // Each cell's last run, and how many legs it lists.
    let mut cells: HashMap<u32, (usize, u32)> = HashMap::new();
    for (index, &[from, to]) in (0..).zip(legs) {
        if from.distance(to) > side {
            return None;
        }
        let (least, most) = (cell_of(from.min(to) - reach), cell_of(from.max(to) + reach));
        for cell in (least.y..=most.y).flat_map(|y| (least.x..=most.x).map(move |x| (x, y))) {
            let middle = (IVec2::from(cell).as_dvec2() + 0.5) * side;
            let nearest = from.lerp(to, nearest_share([from, to], middle));
            if nearest.distance(middle) > reach + side * std::f64::consts::FRAC_1_SQRT_2 {
                continue;
            }
            let key = key(cell.into());
            let (last, listed) = cells.entry(key).or_insert((usize::MAX, 0));
            *listed += 1;
            let end = |run: &UVec2| run.y % (1 << COUNT_SHIFT) + (run.y >> COUNT_SHIFT);
            match runs.get_mut(*last) {
                _ if *listed > MAX_LEGS_IN_CELL => {}
                Some(run) if end(run) == index => run.y += 1 << COUNT_SHIFT,
                _ => {
                    *last = runs.len();
                    runs.push(UVec2::new(key, index | 1 << COUNT_SHIFT));
                }
            }
        }
        if runs.len() > MAX_RUNS {
            return None;
        }
    }
    Some(runs)
}

/// The same as `track_cell_key` in `fit.wgsl`.
fn key(cell: IVec2) -> u32 {
    let mixed = (cell.x as u32).wrapping_mul(0x9e37_79b1).wrapping_add(cell.y as u32);
    let mixed = (mixed ^ mixed >> 15).wrapping_mul(0x85eb_ca6b);
    mixed ^ mixed >> 13
}
