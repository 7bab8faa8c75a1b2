//! Fills each void with a membrane stretched across its rim, which has no pit and no peak.
//!
//! That is Laplace's equation. Relaxation alone would creep into a large void a sample at a time,
//! so it is solved by multigrid: grids of half the size give the first guess, and the corrections.

use std::ops::Range;

use glam::UVec2;

use super::grid::VOID;

/// Voids times cycles, which bounds the time for a file that is mostly sea.
const BUDGET: usize = 1 << 23;
const MOST_CYCLES: usize = 24;
/// Before a correction, and again after it.
const SWEEPS: usize = 2;

/// Replaces each void. Those of a grid that has nothing else become zero.
pub fn fill(size: UVec2, heights: &mut [f32]) {
    Level::solve(heights, size.x as usize);
}

/// Where one grid's voids are. A void of the coarser grid is a square of them.
struct Level {
    width: usize,
    rows: usize,
    /// The row and the columns of each unbroken run of voids.
    runs: Vec<(usize, Range<usize>)>,
    coarser: Option<Box<Self>>,
}

impl Level {
    /// Fills a grid's voids, and returns where they were, if there was anything to solve.
    fn solve(heights: &mut [f32], width: usize) -> Option<Box<Self>> {
        let runs = runs(heights, width);
        let voids: usize = runs.iter().map(|(_, columns)| columns.len()).sum();
        if voids == 0 {
            return None;
        } else if voids == heights.len() {
            heights.fill(0.0);
            return None;
        }
        let mut coarse = halved(heights, width);
        let coarser = Self::solve(&mut coarse, width.div_ceil(2));
        let level = Self { width, rows: heights.len() / width, runs, coarser };
        level.for_each(|column, row| {
            heights[row * width + column] = enlarged(&coarse, width.div_ceil(2), column, row);
        });
        (0..(BUDGET / voids).clamp(1, MOST_CYCLES)).for_each(|_| level.cycle(heights, None));
        Some(level.into())
    }

    /// Brings the membrane nearer to its rest under `load`.
    fn cycle(&self, values: &mut [f32], load: Option<&[f32]>) {
        self.relax(values, load);
        if let Some(coarser) = &self.coarser {
            let mut unbalanced = vec![0.0; coarser.width * coarser.rows];
            self.for_each(|column, row| {
                unbalanced[row / 2 * coarser.width + column / 2] +=
                    self.pull(values, load, column, row);
            });
            let mut correction = vec![0.0; unbalanced.len()];
            coarser.cycle(&mut correction, Some(&unbalanced));
            self.for_each(|column, row| {
                values[row * self.width + column] +=
                    enlarged(&correction, coarser.width, column, row);
            });
        }
        self.relax(values, load);
    }

    fn relax(&self, values: &mut [f32], load: Option<&[f32]>) {
        for _ in 0..SWEEPS {
            self.for_each(|column, row| {
                values[row * self.width + column] += self.pull(values, load, column, row) / 4.0;
            });
        }
    }

    /// The force of its four neighbours and the load on a sample. Nothing pulls from past an edge.
    #[inline(always)]
    fn pull(&self, values: &[f32], load: Option<&[f32]>, column: usize, row: usize) -> f32 {
        let at = row * self.width + column;
        let towards = |other: usize| values[other] - values[at];
        let west = if column > 0 { towards(at - 1) } else { 0.0 };
        let east = if column + 1 < self.width { towards(at + 1) } else { 0.0 };
        let north = if row > 0 { towards(at - self.width) } else { 0.0 };
        let south = if row + 1 < self.rows { towards(at + self.width) } else { 0.0 };
        load.map_or(0.0, |load| load[at]) + north + south + east + west
    }

    fn for_each(&self, mut visit: impl FnMut(usize, usize)) {
        for (row, columns) in &self.runs {
            columns.clone().for_each(|column| visit(column, *row));
        }
    }
}

fn runs(heights: &[f32], width: usize) -> Vec<(usize, Range<usize>)> {
    let mut runs = Vec::new();
    for (row, heights) in heights.chunks(width).enumerate() {
        let mut start = 0;
        for run in heights.chunk_by(|a, b| a.is_nan() == b.is_nan()) {
            if run[0].is_nan() {
                runs.push((row, start..start + run.len()));
            }
            start += run.len();
        }
    }
    runs
}

/// The mean of what is known in each square of four samples.
fn halved(heights: &[f32], width: usize) -> Vec<f32> {
    let mut means = Vec::new();
    for rows in heights.chunks(2 * width) {
        let mut sums = vec![(0.0, 0.0); width.div_ceil(2)];
        for row in rows.chunks(width) {
            for (column, height) in row.iter().enumerate().filter(|(_, height)| !height.is_nan()) {
                let (sum, count) = &mut sums[column / 2];
                (*sum, *count) = (*sum + height, *count + 1.0);
            }
        }
        means.extend(sums.iter().map(|&(sum, count)| if count > 0.0 { sum / count } else { VOID }));
    }
    means
}

/// Interpolates a halved grid at a sample of the whole one.
fn enlarged(coarse: &[f32], width: usize, column: usize, row: usize) -> f32 {
    // A sample is a quarter of a coarse one from its own square's middle, towards a neighbour's.
    let neighbour = |at: usize, count: usize| match at % 2 {
        0 => (at / 2).saturating_sub(1),
        _ => (at / 2 + 1).min(count - 1),
    };
    let blend = |near: f32, far: f32| near + (far - near) / 4.0;
    let beside = neighbour(column, width);
    let along = |row: usize| blend(coarse[row * width + column / 2], coarse[row * width + beside]);
    blend(along(row / 2), along(neighbour(row, coarse.len() / width)))
}
